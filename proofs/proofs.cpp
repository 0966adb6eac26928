#include "taper/proofs/proofs.hpp"

#include <algorithm>

#include "taper/params/sampler.hpp"
#include "taper/proofs/circuit/circuit.hpp"
#include "taper/proofs/family/family.hpp"
#include "taper/proofs/plan/checks.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/proofs/tree/tree.hpp"

namespace taper::proofs {

Obligations all_obligations(bool deep, std::optional<int> only_kappa) {
  Obligations all;
  add_taylor(all);
  add_newton(all);
  add_rounding(all);
  add_error_rules(all);
  add_fast(all);
  add_sampler_gaps(all);
  add_chain(all);
  add_pad(all);
  add_tree(all);
  add_gates(all);
  for (int kappa = min_kappa; kappa <= max_kappa; kappa += 2) {
    const bool usual = (kappa & (kappa - 1)) == 0;
    if (only_kappa ? kappa != *only_kappa : !deep && !usual) {
      continue;
    }
    add_taylor_at(all, kappa);
    add_error_bound_at(all, kappa);
    if (kappa <= (deep || only_kappa ? max_bit_vector_kappa : min_kappa)) {
      add_bit_vectors_at(all, kappa);
    }
  }
  return all;
}

std::vector<Check> all_checks(const CheckOptions& options) {
  std::vector<Check> checks;
  std::ranges::transform(all_obligations(options.deep), std::back_inserter(checks), as_check);
  std::ranges::move(bound_checks(), std::back_inserter(checks));
  std::ranges::move(depth_checks(), std::back_inserter(checks));
  return checks;
}

}  // namespace taper::proofs
