# The peers are dependencies of this program alone.
find_package(benchmark REQUIRED)
pkg_check_modules(OPENBLAS REQUIRED IMPORTED_TARGET openblas)
pkg_check_modules(M4RI REQUIRED IMPORTED_TARGET m4ri)

add_executable(benchmarks EXCLUDE_FROM_ALL family.cpp main.cpp sampler.cpp vectorized_peers.cpp)
target_link_libraries(benchmarks PRIVATE taper::impl benchmark::benchmark fmt::fmt
  PkgConfig::M4RI PkgConfig::TAPER_MPFR PkgConfig::TAPER_GMP PkgConfig::OPENBLAS PkgConfig::TAPER_SODIUM)
set_source_files_properties(vectorized_peers.cpp PROPERTIES COMPILE_OPTIONS "-O3;-ffast-math")
