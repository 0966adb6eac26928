// The sampler kernel's back end on lanes, for steps 2 to 5. It follows LimbArithmetic, with shorter
// limbs: two's complement, 12 bits above the point, and zeros below 2^−κ.
#pragma once

#include "taper/impl/sampler/fixed/kernel.hpp"
#include "taper/impl/simd/lanes.hpp"

namespace taper::impl::TAPER_LEVEL {

template <std::size_t N>
class FixedLanes {
 public:
  using Limb = Lanes<1>;
  using Value = std::array<Limb, N>;
  using Exponent = Limb;  // 3 − e
  static constexpr int point = N * limb_bits - integer_bits;

  explicit FixedLanes(int kappa) : kappa_(kappa), grid_(sub(zero(), power_of_two(-kappa))) {}

  int kappa() const { return kappa_; }

  // From a word for each lane, scaled by 2^bits.
  static Value from_word(const Limb& word, int bits) {
    Value value;
    for (std::size_t i = 0; i < N; ++i) {
      const int count = point - bits - static_cast<int>(i) * limb_bits;
      value[i] = count <= -64 || count >= limb_bits ? 0 : limb_of(word, count);
    }
    return value;
  }
  // From an input of κ/2 bits, as its two words.
  Value from_input(const Limb& low, const Limb& high) const {
    return add(from_word(low, kappa_ / 2), from_word(high, kappa_ / 2 - 64));
  }
  // From one number for all the lanes, scaled by 2^κ.
  Value from_words(const Limbs<5>& words) const {
    Value value = zero();
    for (int i = 0; 64 * i < kappa_ + integer_bits; ++i) {
      value = add(value, from_word(words[i], kappa_ - 64 * i));
    }
    return value;
  }
  // Word `index` of a's two's complement, scaled by 2^κ, with zeros above the top limb.
  Limb to_word(const Value& a, int index) const {
    Limb word(0);
    for (std::size_t i = 0; i < N; ++i) {
      const int count = static_cast<int>(i) * limb_bits - (point - kappa_) - 64 * index;
      if (count > -64 && count < 64) {
        word = word | (count >= 0 ? a[i] << count : a[i] >> -count);
      }
    }
    return word;
  }

  static Value integer(Word n) { return from_word(n, 0); }
  Value constant(const Constant& constant) const {
    const Value magnitude = from_words(constant_magnitude(constant, kappa_));
    return constant.negative() ? sub(zero(), magnitude) : magnitude;
  }
  static auto scratch(std::span<const Value> /*list*/) {
    std::array<Value, (point < max_kappa ? point : max_kappa) / 2> room;
    room[0] = zero();
    return room;
  }

  static Value add(Value a, const Value& b) {
    TAPER_UNROLL
    for (std::size_t i = 0; i < N; ++i) {
      a[i] = a[i] + b[i];
    }
    return wrapped(a);
  }
  static Value sub(Value a, const Value& b) {
    TAPER_UNROLL
    for (std::size_t i = 0; i < N; ++i) {
      a[i] = a[i] + (b[i] ^ limb_mask);
    }
    a[0] = a[0] + 1;
    return wrapped(a);
  }

  Value mul(const Value& a, const Value& b) const {
    std::array<Limb, 2 * N> columns;
    // Read as unsigned, a negative a is too large by 2^(N limbs), so b is taken off up there.
    const Limb negative = is_negative(a);
    TAPER_UNROLL
    for (std::size_t i = 0; i < N; ++i) {
      columns[i] = 0;
      columns[N + i] = negative & (i == 0 ? (b[i] ^ limb_mask) + 1 : b[i] ^ limb_mask);
    }
    TAPER_UNROLL
    for (std::size_t i = 0; i < N; ++i) {
      TAPER_UNROLL
      for (std::size_t j = 0; j < N; ++j) {
        add_product(columns, i + j, a[i], b[j]);
      }
    }
    carry(columns, 0, N);
    carry(columns, N - 1, 2 * N);
    Value product;
    TAPER_UNROLL
    for (std::size_t i = 0; i < N; ++i) {
      product[i] =
          ((columns[N + i] << integer_bits) | (columns[N + i - 1] >> (limb_bits - integer_bits))) &
          grid_[i];
    }
    return product;
  }

  Value half(const Value& a) const { return truncate(shift(a, -1)); }

  // Long division. A digit is estimated from below by less than 2, so the rest stays in [0, 2t).
  Value divide(const Value& x, const Value& t) const {
    const Limb reciprocal = reciprocal_of(t);
    Division division{x, zero()};
    for (int done = 0; done < kappa_; done += digit_bits) {
      const int bits = kappa_ - done < digit_bits ? kappa_ - done : digit_bits;
      division = with_digit(division, t, next_digit(division.rest, reciprocal, bits), bits);
    }
    auto& [rest, quotient] = division;
    quotient[0] = quotient[0] + 1 + is_negative(sub(rest, t));
    return shift_within_limb(wrapped(quotient), point - kappa_);
  }

  Split<Value, Value> split_base2(const Value& u) const {
    const auto [count, fraction] = normalize(u, 0, kappa_ / 2 - 1, 1);
    return {from_word(count, 0), fraction};
  }
  Split<Exponent, Value> split_base4(const Value& z) const {
    const auto [count, raised] = normalize(z, 8, most_base4_shift(), 2);  // In [2^6, 2^8).
    return {count >> 1, truncate(shift(raised, -6))};
  }
  Value scale(const Value& t, const Exponent& exponent) const {
    Value scaled = shift(t, 3);
    for (int bit = 0; (2 << bit) <= most_base4_shift(); ++bit) {
      scaled = select(mask_from_bit((exponent >> bit) & 1), shift(scaled, -(1 << bit)), scaled);
    }
    return truncate(scaled);
  }

  static Limb is_zero(const Value& a) {
    Limb any(0);
    TAPER_UNROLL
    for (const Limb& limb : a) {
      any = any | limb;
    }
    return mask_if_zero(any);
  }
  static Value select(const Limb& mask, Value if_set, const Value& if_clear) {
    TAPER_UNROLL
    for (std::size_t i = 0; i < N; ++i) {
      if_set[i] = choose(mask, if_set[i], if_clear[i]);
    }
    return if_set;
  }

 private:
  static constexpr int digit_bits = limb_bits - 6;

  static Limb limb_of(const Limb& word, int count) {
    return (count >= 0 ? word << count : word >> -count) & limb_mask;
  }
  static Value zero() { return Value{}; }
  static Value power_of_two(int exponent) { return from_word(1, -exponent); }
  static Limb is_negative(const Value& a) { return mask_from_bit(a.back() >> (limb_bits - 1)); }
  int most_base4_shift() const { return kappa_ / 2 + 7; }

  static Value wrapped(Value a) {
    carry(a, 0, N);
    a.back() = a.back() & limb_mask;
    return a;
  }
  Value truncate(Value a) const {
    TAPER_UNROLL
    for (std::size_t i = 0; i < N; ++i) {
      a[i] = a[i] & grid_[i];
    }
    return a;
  }
  template <class Columns>
  static void add_product(Columns& columns, std::size_t index, const Limb& a, const Limb& b) {
    columns[index] = add_low_product(columns[index], a, b);
    if constexpr (splits_products) {
      columns[index + 1] = add_high_product(columns[index + 1], a, b);
    }
  }

  // To the left, by less than a limb.
  static Value shift_within_limb(Value a, int count) {
    TAPER_UNROLL
    for (std::size_t i = N - 1; i > 0; --i) {
      a[i] = ((a[i] << count) & limb_mask) | (a[i - 1] >> (limb_bits - count));
    }
    a[0] = (a[0] << count) & limb_mask;
    return a;
  }
  // ⌊a · 2^count⌋, for a ≥ 0 and a public count of either sign.
  static Value shift(const Value& a, int count) {
    constexpr int size = N;
    int limbs = 0;
    for (; count < 0; count += limb_bits) {
      --limbs;
    }
    for (; count >= limb_bits; count -= limb_bits) {
      ++limbs;
    }
    const auto limb = [&](int i) { return i >= 0 && i < size ? a[i] : Limb(0); };
    Value shifted;
    TAPER_UNROLL
    for (int i = 0; i < size; ++i) {
      shifted[i] =
          ((limb(i - limbs) << count) & limb_mask) | (limb(i - limbs - 1) >> (limb_bits - count));
    }
    return shifted;
  }

  // A value in [0, 4), to a limb's worth of bits.
  static Limb top_bits(const Value& a) { return shift_within_limb(a, integer_bits - 2).back(); }

  // Just below 2^limb_bits / t, from t's top bits rounded up. Newton's step stays below, and
  // squares an error that starts near ½.
  static Limb reciprocal_from_below(const Limb& top) {
    Limb reciprocal((Word{1} << (limb_bits - 1)) - (Word{1} << (limb_bits / 2)));
    for (int precision = 1; precision < limb_bits; precision *= 2) {
      const Limb shortfall = Limb(limb_mask >> 2) - add_high_product(0, top, reciprocal);
      reciprocal = add_high_product(reciprocal, reciprocal, shortfall << 2);
    }
    return reciprocal;
  }

  // After `done` bits, 2^done · x = t · quotient + rest, with the quotient as an integer.
  struct Division {
    Value rest;
    Value quotient;
  };
  static Limb reciprocal_of(const Value& t) { return reciprocal_from_below(top_bits(t) + 1); }
  // About 2^bits · rest / t.
  static Limb next_digit(const Value& rest, const Limb& reciprocal, int bits) {
    return add_high_product(0, top_bits(rest), reciprocal) >> (limb_bits - 2 - bits);
  }
  static Division with_digit(const Division& before, const Value& t, const Limb& digit, int bits) {
    std::array<Limb, N + 1> columns{};
    Value taken;
    TAPER_UNROLL
    for (std::size_t i = 0; i < N; ++i) {
      add_product(columns, i, t[i], digit);
      taken[i] = columns[i];
    }
    Value quotient = shift_within_limb(before.quotient, bits);
    quotient[0] = quotient[0] + digit;
    return {sub(shift_within_limb(before.rest, bits), wrapped(taken)), wrapped(quotient)};
  }

  // The largest left shift, a multiple of `unit` and at most `most`, that keeps a below 2^ceiling.
  static Split<Limb, Value> normalize(Value a, int ceiling, int most, int unit) {
    Limb count(0);
    for (int step = 128; step >= unit; step >>= 1) {
      if (step <= most) {
        const Limb room = is_zero(shift(a, step - point - ceiling));
        a = select(room, shift(a, step), a);
        count = count + (room & step);
      }
    }
    return {count, a};
  }

  int kappa_;
  Value grid_;  // Ones at 2^−κ and above.
};

// Calls `visit(std::integral_constant<std::size_t, N>)`, with the fewest limbs that hold κ.
template <std::size_t N = 1, class Visit>
auto with_lane_limbs_for(int kappa, const Visit& visit) {
  if constexpr (FixedLanes<N>::point < max_kappa) {
    if (kappa > FixedLanes<N>::point) {
      return with_lane_limbs_for<N + 1>(kappa, visit);
    }
  }
  return visit(std::integral_constant<std::size_t, N>{});
}

}  // namespace taper::impl::TAPER_LEVEL
