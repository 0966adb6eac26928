// What the short path asks of a back end: each operation's range, and what it gives there.
//
// A Value is a real number in [0, 1), and so must every result be. A Count is an integer. An Input
// is a multiple of 2^−64 in [0, 1). ⌊ab⌋ is a product that may err downward by 2^−82, though never
// below 0. All else is exact.
#pragma once

#include <concepts>

#include "taper/impl/sampler/fast/constants.hpp"

namespace taper::impl::fast {

// A product loses less than 4 units of its last bit; FractionLanes::mul_add counts them.
inline constexpr int product_error_bits = fraction_bits - 2;

// −ln u ≤ 64 ln 2 < 64, so a logarithm is a Value once it is divided by 2^6.
inline constexpr int log_scale_bits = 6;

// Near 1 the root magnifies an absolute error of the logarithm. So where 1 − u < 2^−6, the
// logarithm is computed times 2^boost, which keeps it above 2^−6. Such a u lies in the last
// interval, above 31/32, whose step is 0.
inline constexpr int near_one_bits = 6;

// A scaled logarithm is thus at least 2^−12. Four halvings of the range find up to 15 zeros.
inline constexpr int most_normalizing_shift = 15;

// σ is below 2^57, and the Gaussian comes over 2^8.
inline constexpr int most_whole_bits = 57 + 8;

template <class Value, class Count>
struct Unit {
  Value shift;     // s / 64, where u = 2^−s · fraction
  Value fraction;  // In [½, 1).
  Count boost;     // The least b ≥ 0 with 2^b (1 − u) ≥ 2^−6.
};

template <class Value, class Count>
struct Normalized {
  Count shift;
  Value fraction;  // a · 2^shift, in [½, 1).
};

template <class A, class V = typename A::Value, class C = typename A::Count>
concept Arithmetic = requires(A arith, V a, V b, V c, C n, typename A::Input u, Unit<V, C> unit) {
  { arith.constant(Fraction{}) } -> std::same_as<V>;  // That number, over 2^84.
  { arith.add(a, b) } -> std::same_as<V>;             // a + b
  { arith.mul(a, b) } -> std::same_as<V>;             // ⌊ab⌋
  { arith.mul_add(c, a, b) } -> std::same_as<V>;      // c + ⌊ab⌋
  { arith.mul_sub(c, a, b) } -> std::same_as<V>;      // c − ⌊ab⌋
  { arith.one_minus(a) } -> std::same_as<V>;          // 1 − a, for a > 0

  // For a in [½, 1): the table's entry ⌊32a⌋ − 16.
  { arith.template look_up<steps>(arith.interval_of(a)) } -> std::same_as<V>;

  // For u > 0.
  { arith.split_unit(u) } -> std::same_as<Unit<V, C>>;
  // a · 2^boost, for any a if the unit's boost is 0, and otherwise for a = 1 − u.
  { arith.boosted(a, unit) } -> std::same_as<V>;
  // |(2u mod 1) − ½|, the v in [0, ½] with |cos 2πu| = sin πv.
  { arith.fold(u) } -> std::same_as<V>;
  // For a ≥ 2^−16.
  { arith.normalize(a) } -> std::same_as<Normalized<V, C>>;

  // a if n is odd, and otherwise b; for n ≥ 0.
  { arith.select(arith.is_odd(n), a, b) } -> std::same_as<V>;
  { arith.power_of_half(n) } -> std::same_as<V>;  // 2^−n, for n from 1 to 64
  // 2^bits · a, rounded down, for public bits from 1 to `most_whole_bits`, and a result below 2^63.
  { arith.whole(a, int{}) } -> std::same_as<C>;

  // For Counts that are not negative and stay below 2^63.
  { n + n } -> std::same_as<C>;
  { n + 1 } -> std::same_as<C>;
  { n >> 1 } -> std::same_as<C>;  // n / 2, rounded down
};

}  // namespace taper::impl::fast
