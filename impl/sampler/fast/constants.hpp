#pragma once

#include <array>
#include <cstddef>

#include "taper/impl/word/limbs.hpp"

namespace taper::impl::fast {

// Three limbs of 28 bits, which is what AVX2 multiplies with room for carries.
inline constexpr int fraction_bits = 84;

// A number in [0, 1), scaled by 2^84. A constant is rounded down, and 1 becomes 1 − 2^−84.
using Fraction = Uint128;
template <std::size_t N>
using Table = std::array<Fraction, N>;

// [½, 1) is cut into 16 equal intervals: a limb of each fills two registers, which one or two
// permutations read whole.
inline constexpr int interval_bits = 4;
inline constexpr std::size_t intervals = std::size_t{1} << interval_bits;
using IntervalTable = Table<intervals>;

constexpr Fraction fraction(Word high, Word low) { return (Uint128{high} << 64) | low; }

inline constexpr Fraction one_half = Fraction{1} << (fraction_bits - 1);

// spec/sampler/fast_constants.hpp says what each is.
#include "taper/impl/sampler/fast/table.inc"

}  // namespace taper::impl::fast
