taper_add_layer(proofs
  axioms.cpp
  lemma.cpp
  obligation.cpp
  proofs.cpp
  spot_check.cpp
  plan/hardness.cpp
  sampler/bit_vectors.cpp
  sampler/error_arithmetic.cpp
  sampler/error_bound.cpp
  sampler/error_rules.cpp
  sampler/newton.cpp
  sampler/rounding.cpp
  sampler/taylor.cpp
  tree/pad.cpp)
target_link_libraries(taper_proofs PUBLIC taper::spec taper::impl PRIVATE PkgConfig::Z3)
