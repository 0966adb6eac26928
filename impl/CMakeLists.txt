taper_add_layer(impl
  file.cpp
  modulus.cpp
  random.cpp
  sampler/constants.cpp
  sampler/fixed.cpp
  sampler/sampler.cpp
  tree/pad.cpp)
target_link_libraries(taper_impl PUBLIC taper::params PRIVATE PkgConfig::SODIUM)
