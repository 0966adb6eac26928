taper_add_layer(props
  generators.cpp
  property.cpp
  props.cpp
  statistics.cpp
  sampler/accuracy.cpp
  sampler/agreement.cpp
  sampler/case.cpp
  sampler/generators.cpp
  sampler/limbs.cpp
  tree/pad.cpp)
target_link_libraries(taper_props PUBLIC taper::spec taper::impl rapidcheck)
