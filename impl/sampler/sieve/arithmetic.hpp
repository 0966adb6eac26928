// What the sieve asks of a back end: each operation's range, and what it gives there.
//
// A Value is a multiple of 2^−32 in [0, 1), and so must every result be. An Input is a real number
// in [0, 1), of which only the first 64 bits matter. ⌊x⌋ is x, truncated to a Value.
#pragma once

#include <concepts>

#include "taper/impl/sampler/sieve/constants.hpp"

namespace taper::impl::sieve {

// A smaller u1 than 2^−24 is left in doubt. So −log₂ u1 is a Value once it is divided by 2^5.
inline constexpr int most_leading_zeros = 23;
inline constexpr int log_scale_bits = 5;

template <class Value>
struct Unit {
  Value shift;     // s / 32, where 2^s u lies in [½, 1).
  Value fraction;  // ⌊2^s u⌋
};

template <class A, class V = typename A::Value>
concept Arithmetic = requires(A arith, V a, V b, V c, typename A::Input u) {
  { arith.constant(Fraction{}) } -> std::same_as<V>;  // That number, over 2^32.
  { arith.add(a, b) } -> std::same_as<V>;             // a + b
  { arith.sub(a, b) } -> std::same_as<V>;             // a − b
  { arith.mul(a, b) } -> std::same_as<V>;             // ⌊ab⌋
  { arith.mul_add(c, a, b) } -> std::same_as<V>;      // c + ⌊ab⌋

  // For a in [½, 1): the table's entry ⌊16a⌋ − 8.
  { arith.template look_up<steps>(a) } -> std::same_as<V>;
  // For u ≥ 2^−24.
  { arith.split_unit(u) } -> std::same_as<Unit<V>>;
  // With t = ⌊4u mod 1⌋: t in the first and third quarters of a turn, and otherwise 1 − 2^−32 − t.
  // Before the truncation, |cos 2πu| is cos(πt/2).
  { arith.fold(u) } -> std::same_as<V>;
};

}  // namespace taper::impl::sieve
