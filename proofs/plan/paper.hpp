// The paper's own parameters (Constructions 1 and 3). Logarithms are to base 2, and every one that
// is not whole is rounded up.
#pragma once

#include <vector>

#include "taper/spec/integer.hpp"

namespace taper::proofs {

struct PaperParams {
  // For λ ≥ 2, the LWE dimension λ^c, and noise of deviation σ.
  PaperParams(spec::Integer security, int c, const spec::Rational& sigma);

  spec::Integer lambda;               // Also Δ, m and the input's length.
  int levels;                         // ℓ = log log log λ, and at least 1
  std::vector<spec::Integer> states;  // λ^(1) to λ^(ℓ+1), which is the output's length
  spec::Integer queries;              // The most for which ⌈2 log_Δ q⌉ < ℓ.
  spec::Integer tree_key_bits;        // With pool entries as long as the level's state.

  spec::Integer n;
  spec::Integer kappa;  // log² λ, made even and at least 8
  int tau;              // log log λ, and at least 1
  spec::Integer bound;  // σκ
  spec::Integer q;      // 4Bλ
  spec::Integer chain_key_bits;
};

}  // namespace taper::proofs
