#include "taper/proofs/proofs.hpp"

#include "taper/params/sampler.hpp"
#include "taper/proofs/bounds/bounds.hpp"
#include "taper/proofs/circuit/circuit.hpp"
#include "taper/proofs/family/family.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/proofs/tree/tree.hpp"
#include "taper/proofs/word/word.hpp"

namespace taper::proofs {
namespace {

// The word code's proofs take longer than all others at one κ, so a plain run has them at this
// alone.
constexpr int usual_word_kappa = 128;

void add_words_at(Obligations& all, int kappa) {
  for (const word::Form form :
       {word::Form::scalar, word::Form::portable, word::Form::avx2, word::Form::avx512}) {
    word::add_arithmetic_at(all, form, kappa);
    word::add_divide_at(all, form, kappa);
  }
  word::add_rounding_at(all, kappa);
}

}  // namespace

Obligations all_obligations(bool deep, std::optional<int> only_kappa) {
  Obligations all;
  for (const auto add_all : {add_taylor,
                             add_newton,
                             add_error_rules,
                             add_real_inputs,
                             add_rounding,
                             add_fast_tables,
                             add_fast_rules,
                             add_fast_error,
                             add_fast_filter,
                             add_sieve_error,
                             add_sieve_decision,
                             add_sampler_gaps,
                             add_probability,
                             add_hash,
                             add_pad,
                             add_tree,
                             add_chain,
                             add_coupling,
                             add_gates,
                             add_depth_bounds,
                             add_totals,
                             add_asymptotics,
                             add_noise_rates,
                             word::add_products,
                             word::add_modulus,
                             word::add_fraction_lanes,
                             word::add_sieve_lanes,
                             word::add_modular_product}) {
    add_all(all);
  }
  for (int kappa = min_kappa; kappa <= max_kappa; kappa += 2) {
    const bool usual = (kappa & (kappa - 1)) == 0;
    if (only_kappa ? kappa != *only_kappa : !deep && !usual) {
      continue;
    }
    for (const auto add_all :
         {add_taylor_at, add_stages_at, add_error_bound_at, add_real_inputs_at, add_rounding_at,
          add_distance_at, add_fast_filter_at, add_sieve_decision_at}) {
      add_all(all, kappa);
    }
    if (kappa <= (deep || only_kappa ? max_bit_vector_kappa : min_kappa)) {
      add_bit_vectors_at(all, kappa);
    }
    if (deep || only_kappa || kappa == usual_word_kappa) {
      add_words_at(all, kappa);
    }
  }
  return all;
}

}  // namespace taper::proofs
