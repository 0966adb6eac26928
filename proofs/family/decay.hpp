// Claim 5's numbers as terms, for Z3 and Coq alike. The two runs of a chain differ with probability
// at most first · growth^(τ − 1).
#pragma once

#include "taper/proofs/solver/terms.hpp"

namespace taper::proofs {

inline expr lwe_growth(const expr& kappa, const expr& bound, const expr& q) {
  return kappa * (4 * bound / q);
}

// `rate` is that of the noise, 2^−κ. It is also the first layer's chance; for LWE that is 1.
inline expr lpn_growth(const expr& kappa, const expr& rate) { return kappa * (2 * rate); }

}  // namespace taper::proofs
