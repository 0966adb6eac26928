// The fast engine's short path, written once: SIMD lanes run it, and so do the proofs.
//
// It approximates |Φ(u1, u2)| / 256 to about 71 bits, and rounds σ times that twice, a window below
// and a window above. If the two agree, so does the spec.
#pragma once

#include "taper/impl/sampler/fast/arithmetic.hpp"

namespace taper::impl::fast {

// The radius comes over 2^5, which keeps each of its factors below 1, and the cosine over 2^3, as
// the coefficients of sin πv reach 5.2. So `magnitude` is |Φ| over 2^8.
inline constexpr int magnitude_scale_bits = 5 + 3;

// |2^8 · magnitude − |Φ|| ≤ 2^−63, by construction-2/fast-error.
inline constexpr int error_bits = 63;

template <class A>
struct Reduced {
  typename A::Index index;
  typename A::Value r;
};

// For m in [½, 1): m (1 + d) = 1 − r, with the step d of m's interval. The step takes the
// interval's end to 1, less up to 2^−27 as d has 27 bits. The first, [16/32, 17/32), leaves the
// most: r lies in [0, 1/17 + 2^−27].
template <Arithmetic A, class Value = typename A::Value>
Reduced<A> reduce(A& arith, const Value& m) {
  const auto index = arith.interval_of(m);
  return {index, arith.mul_sub(arith.one_minus(m), m, arith.template look_up<steps>(index))};
}

// Σ c[j] x^j, or with alternating signs. The even and the odd terms are two chains of Horner steps,
// which the processor runs side by side.
template <bool Alternating, Arithmetic A, std::size_t N, class Value = typename A::Value>
Value polynomial(A& arith, const Table<N>& c, const Value& x) {
  const Value square = arith.mul(x, x);
  Value even = arith.constant(c[(N - 1) / 2 * 2]);
  Value odd = arith.constant(c[N / 2 * 2 - 1]);
  TAPER_UNROLL
  for (std::size_t j = N - 2; j > 0; --j) {
    Value& sum = j % 2 == 1 ? even : odd;
    sum = arith.mul_add(arith.constant(c[j - 1]), sum, square);
  }
  return Alternating ? arith.mul_sub(even, odd, x) : arith.mul_add(even, odd, x);
}

// −2^boost ln u / 64, from −ln u = s ln 2 + ln(1 + d) − ln(1 − r). It lies in [2^−12, 0.7]. Where
// boost > 0, s and d are 0, and r = 1 − u exactly.
template <Arithmetic A, class Value = typename A::Value>
Value minus_log(A& arith, const Unit<Value, typename A::Count>& u) {
  const auto [index, r] = reduce(arith, u.fraction);
  const Value whole =
      arith.mul_add(arith.template look_up<log_of_steps>(index), u.shift, arith.constant(ln2));
  return arith.mul_add(whole, arith.boosted(r, u), polynomial<false>(arith, log_series, r));
}

// √x = √(1 − r) / √(1 + d), for x in [½, 1).
template <Arithmetic A, class Value = typename A::Value>
Value root(A& arith, const Value& x) {
  const auto [index, r] = reduce(arith, x);
  const Value scale = arith.template look_up<root_of_steps>(index);
  return arith.mul_sub(scale, scale, arith.mul(r, polynomial<false>(arith, root_series, r)));
}

// √(−2 ln u) / 32 = √(2^−boost log / 8). With log = 2^−n x and h = n + boost, that is √x times
// 2^(−(h+3)/2): a power 2^−(⌊h/2⌋+1), and ½ for an odd h or √½ for an even one.
template <Arithmetic A, class Value = typename A::Value>
Value radius(A& arith, const Value& log, const typename A::Count& boost) {
  const auto [n, x] = arith.normalize(log);
  const auto halvings = n + boost;
  const Value odd_part =
      arith.select(arith.is_odd(halvings), arith.constant(one_half), arith.constant(root_of_half));
  return arith.mul(arith.mul(root(arith, x), odd_part), arith.power_of_half((halvings >> 1) + 1));
}

// sin(πv) / 8, for v in [0, ½].
template <Arithmetic A, class Value = typename A::Value>
Value sine(A& arith, const Value& v) {
  return arith.mul(polynomial<true>(arith, sine_series, arith.mul(v, v)), v);
}

// |Φ(u1, u2)| / 256, for u1 > 0.
template <Arithmetic A, class Value = typename A::Value>
Value magnitude(A& arith, const typename A::Input& u1, const typename A::Input& u2) {
  const auto u = arith.split_unit(u1);
  const Value log = minus_log(arith, u);
  const Value cosine = sine(arith, arith.fold(u2));
  return arith.mul(radius(arith, log, u.boost), cosine);
}

// The public numbers of the last step. The spec's truncated σ is 2^(whole_bits − 8) · sigma, up to
// the last bit of `sigma`.
struct Rounding {
  int whole_bits;
  Fraction sigma;
  Fraction half_minus_window;
  Fraction half_plus_window;
};

// The kernel's own error δ is at most 2^−that, from κ = 32 on. Its main term, 8 · 2^(−3κ/4), comes
// from the root near u1 = 1. The other three bits cover the cosine's and the rounding of 3κ/4.
constexpr int kernel_error_bits(int kappa) { return 3 * kappa / 4 - 6; }

// How far `magnitude` times `sigma` can lie from the spec's product, in the same units. That it is
// enough is construction-2/fast-window.
constexpr Fraction window(int kappa) {
  // An error of 2^−bits in Φ, rounded up to a whole unit. `sigma` is below 1, so it adds nothing.
  const auto in_units = [](int bits) {
    const int shift = fraction_bits - magnitude_scale_bits - bits;
    return Fraction{1} << (shift > 0 ? shift : 0);
  };
  // The last product loses under 4 units, and the cut of `sigma` under 1. Twice the first covers
  // both.
  constexpr Fraction last_step = Fraction{2} << (fraction_bits - product_error_bits);
  return in_units(error_bits) + in_units(kernel_error_bits(kappa)) + last_step;
}

template <class Count>
struct Rounded {
  Count low;
  Count high;  // If it equals `low`, that is the sample's absolute value.
};

template <Arithmetic A, class Value = typename A::Value>
Rounded<typename A::Count> round_twice(A& arith, const Rounding& rounding, const Value& magnitude) {
  const Value scaled = arith.mul(magnitude, arith.constant(rounding.sigma));
  const auto round = [&](Fraction offset) {
    return arith.whole(arith.add(scaled, arith.constant(offset)), rounding.whole_bits);
  };
  return {round(rounding.half_minus_window), round(rounding.half_plus_window)};
}

}  // namespace taper::impl::fast
