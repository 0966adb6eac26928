// The sampler's obligations, one function for each file.
#pragma once

#include "taper/proofs/obligation.hpp"

namespace taper::proofs {

// For every κ at once.
void add_taylor(Obligations& all);
void add_newton(Obligations& all);
void add_rounding(Obligations& all);
void add_error_rules(Obligations& all);
void add_fast(Obligations& all);
void add_sampler_gaps(Obligations& all);

// For one κ.
void add_taylor_at(Obligations& all, int kappa);
void add_error_bound_at(Obligations& all, int kappa);
void add_bit_vectors_at(Obligations& all, int kappa);

// Bit-blasting Newton's divisions takes minutes above this.
inline constexpr int max_bit_vector_kappa = 12;

}  // namespace taper::proofs
