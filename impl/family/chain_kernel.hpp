// What the chains' engines, circuits and proofs share of Construction 3.
#pragma once

#include <cstddef>

#include "taper/impl/word/limbs.hpp"

namespace taper::impl {

// Calls `add_noise(row, first_child)` for each row past layer 1, children before parents. Rows are
// numbered as in the key, and a row's sampler reads the κ rows from `first_child`. Layer 1 gets no
// call: its samplers read zeros, and so give 0.
template <class AddNoise>
void for_each_noisy_row(std::size_t kappa, std::size_t rows, const AddNoise& add_noise) {
  for (std::size_t row = rows - (rows - 1) / kappa, child = 0; row < rows; ++row, child += kappa) {
    add_noise(row, child);
  }
}

// 1 where 2y ≥ q, for y in [0, q) and an even q.
template <class A, class Element>
auto top_bit(const A& arith, const Element& y) {
  return arith.is_at_least(y, arith.half_q());
}

// The engine's back end for `top_bit`. A Wide has twice the bits of a Narrow, and a − b borrows
// from its high half just if a < b.
template <class Narrow, class Wide>
struct WordComparison {
  // The low half of q/2 is all of it, as q is at most 2^64.
  explicit WordComparison(const Wide& q) : half(low_word(q >> 1)) {}

  Narrow half_q() const { return half; }
  static Narrow is_at_least(const Narrow& a, const Narrow& b) {
    return (high_word(Wide{a} - b) & 1) ^ 1;
  }

  Narrow half;
};

}  // namespace taper::impl
