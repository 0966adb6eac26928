// The fast engine's short path, written once: SIMD lanes run it, and so do the proofs.
//
// It approximates |Φ(u1, u2)| / 256 to about 71 bits, and rounds σ times that twice, a window below
// and a window above. If the two agree, so does the spec.
//
// A Value lies in [0, 1). A product errs downward by at most 2^−82; all else is exact. With
// ⌊·⌋ for such a product, a back end has:
//   constant(c), add(a, b), mul(a, b) = ⌊ab⌋, mul_add(c, a, b) = c + ⌊ab⌋, mul_sub = c − ⌊ab⌋
//   one_minus(m), interval_of(m) = ⌊32m⌋ − 16 and look_up<table>(index), for m in [½, 1)
//   split_unit, boosted, normalize, is_odd, select, power_of_half, fold, whole: see their uses
#pragma once

#include "taper/impl/sampler/fast_constants.hpp"

namespace taper::impl::fast {

inline constexpr int product_error_bits = 82;
// |256 · magnitude − |Φ|| ≤ 2^−63.
inline constexpr int error_bits = 63;

template <class A>
struct Reduced {
  typename A::Index index;
  typename A::Value r;  // m (1 + d) = 1 − r, with r in [0, 1/17 + 2^−27].
};

template <class A, class Value = typename A::Value>
Reduced<A> reduce(A& arith, const Value& m) {
  const auto index = arith.interval_of(m);
  return {index, arith.mul_sub(arith.one_minus(m), m, arith.template look_up<steps>(index))};
}

// Σ c[j] x^j, or with alternating signs. The even and the odd terms are two chains of Horner steps,
// which the processor runs side by side.
template <bool Alternating, class A, std::size_t N, class Value = typename A::Value>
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

// u = 2^−s · fraction. Near 1 the root magnifies an absolute error of the logarithm, so there the
// logarithm is computed times 2^boost, where boost ≥ 0 is the least with 2^boost (1 − u) ≥ 1/64.
template <class A>
struct Unit {
  typename A::Value shift;  // s / 64
  typename A::Value fraction;
  typename A::Count boost;
};

// −2^boost ln u / 64, in [2^−12, 0.7]. Where boost > 0, s and d are 0, and r = 1 − u exactly.
template <class A, class Value = typename A::Value>
Value minus_log(A& arith, const Unit<A>& u) {
  const auto [index, r] = reduce(arith, u.fraction);
  const Value whole =
      arith.mul_add(arith.template look_up<log_of_steps>(index), u.shift, arith.constant(ln2));
  return arith.mul_add(whole, arith.boosted(r, u), polynomial<false>(arith, log_series, r));
}

// √x, for x in [½, 1).
template <class A, class Value = typename A::Value>
Value root(A& arith, const Value& x) {
  const auto [index, r] = reduce(arith, x);
  const Value scale = arith.template look_up<root_of_steps>(index);
  return arith.mul_sub(scale, scale, arith.mul(r, polynomial<false>(arith, root_series, r)));
}

// √(2^−boost log / 8), which is √(−2 ln u) / 32. With log = 2^−n x, that is √x ·
// 2^(−(n+boost+3)/2).
template <class A, class Value = typename A::Value>
Value radius(A& arith, const Value& log, const typename A::Count& boost) {
  const auto [n, x] = arith.normalize(log);
  const auto halvings = n + boost;
  const Value odd_part = arith.select(arith.is_odd(halvings), arith.constant(Fraction{1} << 83),
                                      arith.constant(root_of_half));
  return arith.mul(arith.mul(root(arith, x), odd_part), arith.power_of_half((halvings >> 1) + 1));
}

// sin(πv) / 8, for v in [0, ½].
template <class A, class Value = typename A::Value>
Value sine(A& arith, const Value& v) {
  return arith.mul(polynomial<true>(arith, sine_series, arith.mul(v, v)), v);
}

// |Φ(u1, u2)| / 256, for u1 > 0. `fold` gives v = |(2 u2 mod 1) − ½|, so |cos 2πu2| = sin πv.
template <class A, class Input, class Value = typename A::Value>
Value magnitude(A& arith, const Input& u1, const Input& u2) {
  const Unit<A> u = arith.split_unit(u1);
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

// In the units of `magnitude` times `sigma`: our error, the spec's δ, and the last step's own.
constexpr Fraction window(int kappa) {
  const int spec_error = fraction_bits - 8 + 6 - 3 * kappa / 4;
  return (Fraction{1} << (fraction_bits - 8 - error_bits)) +
         (Fraction{1} << (spec_error > 0 ? spec_error : 0)) + 8;
}

template <class A>
struct Rounded {
  typename A::Count low;
  typename A::Count high;  // If it equals `low`, that is the sample's absolute value.
};

// `whole(a, bits)` is ⌊2^bits a⌋.
template <class A, class Value = typename A::Value>
Rounded<A> round_twice(A& arith, const Rounding& rounding, const Value& magnitude) {
  const Value scaled = arith.mul(magnitude, arith.constant(rounding.sigma));
  const auto round = [&](Fraction offset) {
    return arith.whole(arith.add(scaled, arith.constant(offset)), rounding.whole_bits);
  };
  return {round(rounding.half_minus_window), round(rounding.half_plus_window)};
}

}  // namespace taper::impl::fast
