// The kernel's back end on machine words. No value decides a branch, an index or a division.
#pragma once

#include <algorithm>
#include <bit>
#include <cassert>

#include "taper/impl/sampler/fixed/arithmetic.hpp"
#include "taper/impl/word/modulus.hpp"

namespace taper::impl {

constexpr std::size_t limbs_for(int kappa) { return (kappa + integer_bits + 63) / 64; }

// Calls `visit(std::integral_constant<std::size_t, limbs_for(kappa)>)`.
template <std::size_t N = 1, class Visit>
auto with_limbs_for(int kappa, const Visit& visit) {
  if constexpr (N < limbs_for(max_kappa)) {
    if (limbs_for(kappa) > N) {
      return with_limbs_for<N + 1>(kappa, visit);
    }
  }
  return visit(std::integral_constant<std::size_t, N>{});
}

// Just below 2^124 / (top + 1), within a relative 2^−60, for `top` in [2^61, 2^62]. That is 1/t
// with 63 fraction bits, where t has 61. Newton's r ← r + r(1 − tr) stays below 1/t, and squares an
// error that starts near ½.
inline Word reciprocal_from_below(Word top) {
  Word reciprocal = (Word{1} << 62) - (Word{1} << 31);
  TAPER_UNROLL
  for (int step = 0; step < 6; ++step) {
    const Uint128 shortfall = (Uint128{1} << 124) - Uint128{top + 1} * reciprocal;
    reciprocal += high_word(Uint128{reciprocal} * low_word(shortfall >> 60));
  }
  return reciprocal;
}

// The binary point stands at the same bit for every κ that fits N words, and the bits below 2^−κ
// are kept zero. Rounding down is then one AND, and the shifts are compile-time constants.
// The assertions state each operation's range; they branch, so they are for debug builds only.
template <std::size_t N>
class LimbArithmetic {
 public:
  using Value = Limbs<N>;
  using Exponent = Word;  // 3 − e, which is never negative.
  using Scaled = Limbs<2 * N + 1>;
  using Integer = Limbs<2>;
  using Residue = Word;

  // No sample reaches 2^72, so that is as good as no bound.
  explicit LimbArithmetic(const SamplerParams& params)
      : LimbArithmetic(
            params.kappa, to_limbs_vartime<5>(params.sigma.scaled(params.kappa)), Modulus(params.q),
            to_limbs_vartime<2>(std::min(params.bound.value_or(no_bound()), no_bound()))) {}
  // `sigma` is scaled by 2^κ.
  LimbArithmetic(int kappa, const Limbs<5>& sigma, const Modulus& q, const Limbs<2>& bound)
      : kappa_(kappa),
        grid_(sub(Value{}, power_of_two(-kappa_))),
        sigma_(shift_left<N + 1>(sigma, point - kappa_)),
        q_(q),
        bound_(bound) {}

  int kappa() const { return kappa_; }

  // From an unsigned integer scaled by 2^bits, and to a signed one scaled by 2^κ.
  template <std::size_t M>
  static Value from_scaled(const Limbs<M>& scaled, int bits) {
    return shift_left<N>(scaled, point - bits);
  }
  Limbs<5> to_scaled(const Value& a) const { return shift_right_signed<5>(a, point - kappa_); }

  static Value integer(Word n) { return from_scaled(Limbs<1>{n}, 0); }

  Value constant(const Constant& constant) const {
    const Value magnitude = from_scaled(constant_magnitude(constant, kappa_), kappa_);
    return constant.negative() ? sub(Value{}, magnitude) : magnitude;
  }

  static auto scratch([[maybe_unused]] std::span<const Value> list) {
    std::array<Value, std::min(point, max_kappa) / 2> room;
    assert(list.size() <= room.size());
    room[0] = {};
    return room;
  }

  static Value add(const Value& a, const Value& b) {
    assert(fits(impl::add(shift_right_signed<N + 1>(a, 0), shift_right_signed<N + 1>(b, 0))));
    return impl::add(a, b);
  }

  static Value sub(const Value& a, const Value& b) { return impl::sub(a, b); }

  Value mul(const Value& a, const Value& b) const {
    const auto product = multiply_signed(a, b);
    assert(!below(b, Value{}) && fits(shift_right_signed<N + 1>(product, point)));
    return truncate(shift_right<N>(product, point));
  }

  Value half(const Value& a) const { return truncate(shift_right<N>(a, 1)); }

  // Long division with digits of 56 bits. A digit is estimated from below by less than 2, so the
  // rest stays in [0, 2t), and one correction at the end makes the quotient exact.
  Value divide(const Value& x, const Value& t) const {
    assert(!below(x, integer(1)) && below(x, integer(4)));
    assert(!below(t, integer(1)) && !below(integer(2), t));
    const Word reciprocal = reciprocal_of(t);
    Division division{x, {}};
    for (int done = 0; done < kappa_; done += digit_bits) {
      const int bits = std::min(digit_bits, kappa_ - done);
      division = with_digit(division, t, next_digit(division.rest, reciprocal, bits), done, bits);
      assert(!below(division.rest, Value{}) && below(division.rest, add(t, t)));
    }
    const auto& [rest, quotient] = division;
    return select(is_negative(sub(rest, t)), quotient, add(quotient, power_of_two(-kappa_)));
  }

  Split<Value, Value> split_base2(const Value& u) const {
    assert(below(Value{}, u) && below(u, integer(1)));
    const auto [shift, fraction] = normalize(u, 0, kappa_ / 2 - 1, 1);
    return {integer(shift), fraction};
  }

  Split<Exponent, Value> split_base4(const Value& z) const {
    assert(!below(z, power_of_two(-kappa_ / 2)) && below(z, integer(256)));
    const auto [shift, raised] = normalize(z, 8, most_base4_shift(), 2);  // In [2^6, 2^8).
    return {shift >> 1, truncate(shift_right<N>(raised, 6))};
  }

  Value scale(const Value& t, Exponent exponent) const {
    Value scaled = shift_left<N>(t, 3);
    for (int bit = 0; (2 << bit) <= most_base4_shift(); ++bit) {
      scaled =
          select(Mask::from_bit((exponent >> bit) & 1), shift_right<N>(scaled, 1 << bit), scaled);
    }
    return truncate(scaled);
  }

  Scaled times_sigma(const Value& gaussian) const { return multiply_signed(gaussian, sigma_); }
  static Scaled add_half(const Scaled& a) {
    return impl::add(a, shift_left<2 * N + 1>(Limbs<1>{1}, 2 * point - 1));
  }
  // Below 2^(60+11) in absolute value.
  static Integer floor(const Scaled& a) { return shift_right_signed<2>(a, 2 * point); }

  static Mask is_zero(const Value& a) { return impl::is_zero(a); }
  static Value select(Mask mask, const Value& a, const Value& b) {
    return impl::select(mask, a, b);
  }
  Residue reduce(const Integer& n) const { return q_.reduce_signed(n); }
  Mask is_beyond_bound(Residue v) const { return q_.is_beyond(v, bound_); }
  static Residue zero_if(Mask mask, Residue v) { return mask.select(0, v); }

  // The bound without the reduction: n, or 0 if |n| > B.
  Integer bound_signed(const Integer& n) const {
    const Integer magnitude = impl::select(is_negative(n), impl::sub(Integer{}, n), n);
    return impl::select(is_negative(impl::sub(bound_, magnitude)), Integer{}, n);
  }

 private:
  static constexpr int point = 64 * N - integer_bits;
  static constexpr int digit_bits = 56;

  static Natural no_bound() { return Natural::power_of_two(max_log2_sigma + integer_bits); }
  static Value power_of_two(int exponent) { return from_scaled(Limbs<1>{1}, -exponent); }
  // A value in [0, 8), to 61 fraction bits.
  static Word top_bits(const Value& a) { return shift_right<1>(a, point - 61)[0]; }

  // After `done` bits, x = t · quotient + 2^−done · rest.
  struct Division {
    Value rest;
    Value quotient;
  };
  static Word reciprocal_of(const Value& t) { return reciprocal_from_below(top_bits(t)); }
  // About 2^bits · rest / t. The product has 61 + 63 fraction bits, and its high word 60.
  static Word next_digit(const Value& rest, Word reciprocal, int bits) {
    return high_word(Uint128{top_bits(rest)} * reciprocal) >> (60 - bits);
  }
  static Division with_digit(const Division& before, const Value& t, Word digit, int done,
                             int bits) {
    return {sub(shift_left<N>(before.rest, bits), resize<N>(multiply(t, Limbs<1>{digit}))),
            add(before.quotient, from_scaled(Limbs<1>{digit}, done + bits))};
  }

  // For the assertions.
  static bool below(const Value& a, const Value& b) { return is_negative(sub(a, b)).bits() != 0; }
  static bool fits(const Limbs<N + 1>& a) {
    return shift_right_signed<N + 1>(resize<N>(a), 0) == a;
  }

  int most_base4_shift() const { return kappa_ / 2 + 7; }

  Value truncate(Value a) const {
    TAPER_UNROLL
    for (std::size_t i = 0; i < N; ++i) {
      a[i] &= grid_[i];
    }
    return a;
  }

  // The largest left shift, a multiple of `unit` and at most `most`, that keeps a below 2^ceiling.
  static Split<Word, Value> normalize(Value a, int ceiling, int most, int unit) {
    Word shift = 0;
    for (auto step = static_cast<int>(std::bit_floor(static_cast<unsigned>(most))); step >= unit;
         step >>= 1) {
      const Mask room = is_zero(shift_right<N>(a, point + ceiling - step));
      a = select(room, shift_left<N>(a, step), a);
      shift += room.select(step, 0);
    }
    return {shift, a};
  }

  int kappa_;
  Value grid_;  // Ones at 2^−κ and above.
  Limbs<N + 1> sigma_;
  Modulus q_;
  Limbs<2> bound_;
};

}  // namespace taper::impl
