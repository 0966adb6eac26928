// When each method of ModularProduct has room for its sums. An element has `width` bits, and a row
// at most 2^growth elements. The proofs run these on the solver's integers.
#pragma once

namespace taper::impl {

// Whole products of half words, summed in a word.
template <class Number>
auto halves_fit(const Number& width, const Number& growth) {
  return 2 * width + growth <= 64;
}

// Products of sums of two elements, as two halves of 52 bits. A word holds the sum of 2^12 halves.
template <class Number>
auto pairs_fit(const Number& width, const Number& growth) {
  return width <= 51 && growth <= 13;
}

// As the first, with one factor cut into its low bits and the rest.
inline constexpr int piece_bits = 16;
template <class Number>
auto pieces_fit(const Number& width, const Number& growth) {
  return width <= 32 && width + piece_bits + growth <= 64;
}

}  // namespace taper::impl
