#pragma once

#include <array>
#include <cstddef>

#include "taper/impl/limbs.hpp"

namespace taper::impl::fast {

inline constexpr int fraction_bits = 84;

// A number in [0, 1), scaled by 2^84. A constant is rounded down, and 1 becomes 1 − 2^−84.
using Fraction = Uint128;
template <std::size_t N>
using Table = std::array<Fraction, N>;

constexpr Fraction fraction(Word high, Word low) { return (Uint128{high} << 64) | low; }

// spec/sampler/fast_constants.hpp says what each is.
#include "taper/impl/sampler/fast_table.inc"

}  // namespace taper::impl::fast
