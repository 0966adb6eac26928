taper_add_layer(base
  bit_string.cpp
  error.cpp
  file.cpp
  input.cpp
  json.cpp
  json_numbers.cpp
  number.cpp
  parallel.cpp
  process.cpp
  secret.cpp)
target_link_libraries(taper_base PRIVATE
  nlohmann_json::nlohmann_json Iconv::Iconv PkgConfig::TAPER_GMP PkgConfig::TAPER_SODIUM Threads::Threads)
target_compile_options(taper_base PRIVATE ${taper_fuzz_coverage})
taper_precompile(taper_base)
