taper_add_layer(params
  bit_string.cpp
  error.cpp
  family.cpp
  json.cpp
  level.cpp
  number.cpp
  sampler.cpp
  secret.cpp)
# Header-only Boost reads decimal parameters exactly; no sample or key ever passes through it.
target_link_libraries(taper_params PRIVATE
  Boost::headers nlohmann_json::nlohmann_json PkgConfig::SODIUM)
