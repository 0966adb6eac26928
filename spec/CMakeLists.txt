taper_add_layer(spec
  integer.cpp
  real.cpp
  family/altmod.cpp
  family/cdh.cpp
  family/chain.cpp
  family/chain_proof.cpp
  family/family.cpp
  family/ristretto.cpp
  family/tribes.cpp
  family/xormaj.cpp
  sampler/distance.cpp
  sampler/error.cpp
  sampler/fast_constants.cpp
  sampler/ideal.cpp
  sampler/lemmas.cpp
  sampler/sampler.cpp
  tree/baseline.cpp
  tree/combinators.cpp
  tree/pad.cpp
  tree/reduction.cpp
  tree/tree.cpp)
target_link_libraries(taper_spec PUBLIC taper::params Boost::headers PkgConfig::TAPER_MPFR PkgConfig::TAPER_GMP)
taper_compile_in_batches(taper_spec)

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

# `cmake --build build --target constants` rewrites the tables that the engines compile in.
add_executable(print_constants sampler/print_constants.cpp)
target_link_libraries(print_constants PRIVATE taper::spec fmt::fmt)
add_custom_target(constants
  COMMAND print_constants > ${PROJECT_SOURCE_DIR}/impl/sampler/constant_table.inc
  COMMAND print_constants fast > ${PROJECT_SOURCE_DIR}/impl/sampler/fast_table.inc)
