#pragma once

#include "taper/impl/word/limbs.hpp"

namespace taper::impl {

// Arithmetic modulo a public q, 2 ≤ q ≤ 2^64, on secret values and with no division.
class Modulus {
 public:
  explicit Modulus(const Natural& q);
  // `reciprocal` is ⌊2^192 / q⌋.
  Modulus(const Limbs<2>& q, const Limbs<3>& reciprocal) : q_(q), reciprocal_(reciprocal) {}

  // Barrett's method, for any unsigned n below 2^191. The estimate of n/q is at most 1 too small.
  Word reduce(const Limbs<3>& n) const {
    const auto rest = below_twice_q(n);
    const auto smaller = sub(rest, q_);
    return is_negative(smaller).select(rest[0], smaller[0]);
  }

  // For a signed n with |n| ≤ 2^126.
  Word reduce_signed(const Limbs<2>& n) const { return reduce(not_negative(n)); }

  // Whether v, in [0, q), is farther than `bound` from 0 in both directions.
  Mask is_beyond(Word v, const Limbs<2>& bound) const {
    const Limbs<2> up{v, 0};
    return is_negative(sub(bound, up)) & is_negative(sub(bound, sub(q_, up)));
  }

 private:
  // n, less q times the estimate. Two words hold that, so the estimate's third is not needed.
  Limbs<2> below_twice_q(const Limbs<3>& n) const {
    const auto quotient = shift_right<2>(multiply(n, reciprocal_), 192);
    return sub(resize<2>(n), resize<2>(multiply(quotient, q_)));
  }
  // n + q · 2^125
  Limbs<3> not_negative(const Limbs<2>& n) const {
    return add(shift_right_signed<3>(n, 0), shift_left<3>(q_, 125));
  }

  Limbs<2> q_;
  Limbs<3> reciprocal_{};
};

}  // namespace taper::impl
