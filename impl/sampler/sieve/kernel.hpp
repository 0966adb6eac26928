// The sieve's approximation, written once: SIMD lanes run it, and so do the proofs.
//
// It bounds the square of σΦ(u1, u2) from both sides, in 32 bits. A square needs no root, and is no
// worse near u1 = 1 than elsewhere. Unless the square of a half-integer lies between the two
// bounds, they decide the sample.
#pragma once

#include "taper/impl/sampler/sieve/arithmetic.hpp"
#include "taper/impl/word/limbs.hpp"

namespace taper::impl::sieve {

// first + Σ c[j] x^(j+1). No coefficient is negative.
template <Arithmetic A, std::size_t N, class Value = typename A::Value>
Value polynomial(A& arith, const Value& first, const Table<N>& c, const Value& x) {
  Value sum = arith.constant(c[N - 1]);
  TAPER_UNROLL
  for (std::size_t j = N - 1; j > 0; --j) {
    sum = arith.mul_add(arith.constant(c[j - 1]), sum, x);
  }
  return arith.mul_add(first, sum, x);
}

// For m in [½, 1): m d = ½ − r, with the step d of m's interval. r is at most 1/18 + 2^−31.
template <Arithmetic A, class Value = typename A::Value>
Value reduce(A& arith, const Value& m) {
  return arith.sub(arith.constant(one_half), arith.mul(arith.template look_up<steps>(m), m));
}

// −log₂ u / 32, from −log₂ u = s + log₂ 2d − log₂(1 − 2r).
template <Arithmetic A, class Value = typename A::Value>
Value minus_log(A& arith, const Unit<Value>& u) {
  const Value whole = arith.add(u.shift, arith.template look_up<log_of_steps>(u.fraction));
  return polynomial(arith, whole, log_series, reduce(arith, u.fraction));
}

// cos(πt/2) · (1 − 2^−20). As a polynomial in 1 − t², it has no negative coefficient.
template <Arithmetic A, class Value = typename A::Value>
Value cosine(A& arith, const Value& t) {
  const Value rest = arith.sub(arith.constant(almost_one), arith.mul(t, t));
  return polynomial(arith, arith.constant(0), cosine_series, rest);
}

// The public numbers of one σ. With v = `variance_factor` σ² / 4^root_bits below 1, σΦ is below
// 2^root_bits − ½ wherever u1 ≥ 2^−24.
struct Scale {
  int root_bits;
  Fraction variance;  // v, rounded down.
};

// The error of a square is below v times the first, plus the second, by construction-2/sieve-error.
inline constexpr Fraction error_per_variance = 20;
inline constexpr Fraction least_error = 3;

// (σΦ)² / 4^root_bits is at most `upper`, and more than `upper` − `width`.
template <class Value>
struct Square {
  Value upper;
  Value width;
};

template <Arithmetic A, class Value = typename A::Value>
Square<Value> square(A& arith, const Value& variance, const Value& log, const Value& cosine) {
  const Value error =
      arith.mul_add(arith.constant(least_error), arith.constant(error_per_variance), variance);
  const Value unscaled = arith.mul(arith.mul(log, cosine), cosine);
  return {arith.mul_add(error, unscaled, variance), arith.add(error, error)};
}

// For u1 ≥ 2^−24.
template <Arithmetic A, class Value = typename A::Value>
Square<Value> square_of_sample(A& arith, const Value& variance, const typename A::Input& u1,
                               const typename A::Input& u2) {
  const Value log = minus_log(arith, arith.split_unit(u1));
  return square(arith, variance, log, cosine(arith, arith.fold(u2)));
}

}  // namespace taper::impl::sieve
