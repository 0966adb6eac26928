// What the sampler's kernel asks of a back end. A Value is a multiple of ulp = 2^−κ, and ⌊·⌋ rounds
// toward −∞ onto that grid. A back end need only offer the concept of the steps that it runs.
#pragma once

#include <concepts>
#include <span>

#include "taper/impl/sampler/fixed/constants.hpp"

namespace taper::impl {

// Every Value of the kernel lies in [−2^11, 2^11): a sign bit and 11 more above the point.
inline constexpr int integer_bits = 12;

// x = 2^−shift · fraction, or x = 4^exponent · fraction.
template <class Power, class Value>
struct Split {
  Power power;
  Value fraction;
};

template <class A, class V = typename A::Value>
concept Arithmetic = requires(A arith, V a, V b) {
  { arith.kappa() } -> std::same_as<int>;
  { arith.integer(2) } -> std::same_as<V>;
  { arith.add(a, b) } -> std::same_as<V>;
  { arith.sub(a, b) } -> std::same_as<V>;
  { arith.mul(a, b) } -> std::same_as<V>;  // ⌊a·b⌋, for b ≥ 0
};

template <class A, class V = typename A::Value>
concept SeriesArithmetic =
    Arithmetic<A> && requires(A arith, V u, Constant c, std::span<const V> list) {
      { arith.constant(c) } -> std::same_as<V>;
      { arith.scratch(list)[0] } -> std::convertible_to<V>;  // Room for as many values.
      // For u in [2^(−κ/2), 1): u = 2^−power · fraction, with the fraction in [½, 1).
      { arith.split_base2(u) } -> std::same_as<Split<V, V>>;
    };

template <class A, class V = typename A::Value>
concept NewtonArithmetic = requires(A arith, V x, V t) {
  { arith.add(x, t) } -> std::same_as<V>;
  { arith.half(t) } -> std::same_as<V>;       // ⌊t/2⌋, for t ≥ 0
  { arith.divide(x, t) } -> std::same_as<V>;  // ⌊x/t⌋, for x in [1, 4) and t in [1, 2]
};

template <class A, class V = typename A::Value>
concept RootArithmetic = requires(A arith, V z, typename A::Exponent e) {
  // For z in [2^(−κ/2), 2^8): the fraction is ⌊z / 4^e⌋, in [1, 4).
  { arith.split_base4(z) } -> std::same_as<Split<typename A::Exponent, V>>;
  { arith.scale(z, e) } -> std::same_as<V>;  // ⌊z · 2^e⌋, for z in [1, 2] and such an e
};

// A Scaled is exact: it has 2κ fraction bits and room for σ.
template <class A, class S = typename A::Scaled>
concept RoundingArithmetic = requires(A arith, typename A::Value gaussian, S scaled) {
  { arith.times_sigma(gaussian) } -> std::same_as<S>;  // ⌊σ⌋ · gaussian
  { arith.add_half(scaled) } -> std::same_as<S>;
  { arith.floor(scaled) } -> std::same_as<typename A::Integer>;
};

template <class A, class V = typename A::Value, class R = typename A::Residue>
concept SamplerArithmetic =
    SeriesArithmetic<A> && NewtonArithmetic<A> && RootArithmetic<A> && RoundingArithmetic<A> &&
    requires(A arith, V a, V b, typename A::Integer n, R v) {
      { arith.select(arith.is_zero(a), a, b) } -> std::same_as<V>;
      { arith.reduce(n) } -> std::same_as<R>;  // n mod q
      { arith.zero_if(arith.is_beyond_bound(v), v) } -> std::same_as<R>;
    };

}  // namespace taper::impl
