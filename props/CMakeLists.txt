taper_add_layer(props
  generators.cpp
  property.cpp
  props.cpp
  statistics.cpp
  family/agreement.cpp
  family/generators.cpp
  family/generic.cpp
  sampler/accuracy.cpp
  sampler/agreement.cpp
  sampler/case.cpp
  sampler/generators.cpp
  sampler/limbs.cpp
  tree/agreement.cpp
  tree/chosen_inputs.cpp
  tree/pad.cpp)
target_link_libraries(taper_props PUBLIC taper::spec taper::impl rapidcheck)
