#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace taper::impl::sieve {

// What one of AVX2's multiplications takes.
inline constexpr int fraction_bits = 32;

// A number in [0, 1), scaled by 2^32.
using Fraction = std::uint32_t;
template <std::size_t N>
using Table = std::array<Fraction, N>;

// [½, 1) is cut into 8 equal intervals, so that a table fills one register.
inline constexpr int interval_bits = 3;
using IntervalTable = Table<std::size_t{1} << interval_bits>;

inline constexpr Fraction one_half = Fraction{1} << (fraction_bits - 1);
inline constexpr Fraction almost_one = ~Fraction{0};

// spec/sampler/sieve_constants.hpp says what each is.
#include "taper/impl/sampler/sieve/table.inc"

}  // namespace taper::impl::sieve
