// The sampler's obligations, one function for each file, in the order in which they use each other.
#pragma once

#include "taper/proofs/solver/obligation.hpp"

namespace taper::proofs {

// For every κ at once.
void add_taylor(Obligations& all);
void add_newton(Obligations& all);
void add_error_rules(Obligations& all);
void add_real_inputs(Obligations& all);
void add_rounding(Obligations& all);
void add_fast_tables(Obligations& all);
void add_fast_rules(Obligations& all);
void add_fast_error(Obligations& all);
void add_fast_filter(Obligations& all);
void add_sieve_error(Obligations& all);
void add_sieve_decision(Obligations& all);
void add_sampler_gaps(Obligations& all);

// Adds one of the short path, which has no κ.
void add_fast(Obligations& all, Obligation obligation);
// The same for the sieve.
void add_sieve(Obligations& all, Obligation obligation);

// For one κ.
void add_taylor_at(Obligations& all, int kappa);
void add_stages_at(Obligations& all, int kappa);
void add_error_bound_at(Obligations& all, int kappa);
void add_real_inputs_at(Obligations& all, int kappa);
void add_rounding_at(Obligations& all, int kappa);
void add_distance_at(Obligations& all, int kappa);
void add_fast_filter_at(Obligations& all, int kappa);
void add_sieve_decision_at(Obligations& all, int kappa);
void add_bit_vectors_at(Obligations& all, int kappa);

// The stages' stated errors, in ulps. The cosine has Taylor's remainder besides.
inline constexpr int log_series_ulps = 8;
inline constexpr int radius_stage_ulps = 13;
inline constexpr int cosine_stage_ulps = 2048;

// Bit-blasting Newton's divisions takes minutes above this.
inline constexpr int max_bit_vector_kappa = 12;

}  // namespace taper::proofs
