// What the chains' engines, circuits and proofs share of Construction 3.
#pragma once

#include <cstddef>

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

}  // namespace taper::impl
