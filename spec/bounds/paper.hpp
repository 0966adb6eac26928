// The paper's own parameters (Constructions 1 and 3). Logarithms are to base 2, and every one that
// is not whole is rounded up.
#pragma once

#include <vector>

#include "taper/spec/integer.hpp"

namespace taper::spec {

struct PaperParams {
  // For λ ≥ 2, the LWE dimension λ^c, and noise of deviation σ.
  PaperParams(Integer security, int c, const Rational& sigma);

  Integer lambda;               // Also Δ, m and the input's length.
  int levels;                   // ℓ = log log log λ, and at least 1
  std::vector<Integer> states;  // λ^(1) to λ^(ℓ+1), which is the output's length
  Integer queries;              // The most for which ⌈2 log_Δ q⌉ < ℓ.
  Integer tree_key_bits;        // With pool entries as long as the level's state.

  Integer n;
  Integer kappa;  // log² λ, made even and at least 8
  int tau;        // log log λ, and at least 1
  Integer bound;  // σκ
  Integer q;      // 4Bλ
  Integer chain_key_bits;
};

}  // namespace taper::spec
