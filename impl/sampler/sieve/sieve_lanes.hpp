// The sieve's back end on lanes, and its last step. arithmetic.hpp has each operation's contract.
#pragma once

#include "taper/impl/sampler/sieve/kernel.hpp"
#include "taper/impl/simd/halves.hpp"

namespace taper::impl::TAPER_LEVEL {

class SieveLanes {
 public:
  // The chain of dependent steps is long, so this many registers pay even where some are spilled.
  static constexpr std::size_t registers = 4;
  using Value = Halves<registers>;
  struct Input {
    Value high;  // The first 32 bits.
    Value low;
  };

  static Value constant(HalfWord c) { return c; }
  static Value add(const Value& a, const Value& b) { return a + b; }
  static Value sub(const Value& a, const Value& b) { return a - b; }
  static Value mul(const Value& a, const Value& b) {
    return Value::each([](auto... parts) { return high_product(parts...); }, a, b);
  }
  static Value mul_add(const Value& c, const Value& a, const Value& b) { return c + mul(a, b); }

  template <const sieve::IntervalTable& Entries>
  static Value look_up(const Value& m) {
    return Value::each([](NativeHalves index) { return entry_of_8(Entries.data(), index); },
                       m >> (bits - 1 - sieve::interval_bits));
  }

  static sieve::Unit<Value> split_unit(const Input& u) {
    const Value shift = count_zeros(u.high);
    return {shift << (bits - sieve::log_scale_bits),
            (u.high << shift) | (u.low >> 1 >> (shift ^ (bits - 1)))};
  }

  static Value fold(const Input& u) {
    return ((u.high << 2) | (u.low >> (bits - 2))) ^ mask_if_less(u.high << 1, 0);
  }

  struct Verdict {
    Value sample;    // In two's complement.
    Value in_doubt;  // A mask.
  };

  // Finds the largest n whose (n − ½)² is at most the upper bound, or 0, by halving its range. The
  // sample is in doubt if that square is also above the lower bound, or u1 is too small.
  static Verdict decide(const Input& u1, const Input& u2, const sieve::Square<Value>& square,
                        int root_bits) {
    // Comparisons are signed, so the roots have 15 bits and the squares are quartered.
    const int point = 15 - root_bits;
    const std::uint32_t half = 1U << (point - 1);
    const Value quarter = square.upper >> 2;
    Value below = 0 - half;  // n − ½, times 2^point.
    const auto rise = [&](std::uint32_t step) {
      const Value trial = below + step;
      below = if_less(quarter, trial * trial, below, trial);
    };
    rise(1 << 14);  // Apart, so that its square is computed once for a batch.
    for (std::uint32_t step = 1 << 13; step > half; step >>= 1) {
      rise(step);
    }
    const Value n = (below + half) >> point;
    // For n = 0 this wraps, to far more than the width.
    const Value gap = square.upper - ((below * below) << 2);
    // The cosine is negative for u2 in [¼, ¾), where u2 + ¼ has its top bit set.
    return {if_less(u2.high + (sign >> 1), 0, Value(0) - n, n),
            mask_if_less(gap ^ sign, square.width ^ sign) | mask_if_less(u1.high >> spare_bits, 1)};
  }

 private:
  static constexpr int bits = sieve::fraction_bits;
  static constexpr std::uint32_t sign = 1U << (bits - 1);
  static constexpr int spare_bits = bits - 1 - sieve::most_leading_zeros;

  // The leading zeros, up to 23.
  static Value count_zeros(const Value& a) {
#ifdef __AVX512IFMA__
    return Value::each([](NativeHalves x) { return zeros_in_halves(x); }, a | (1 << spare_bits));
#else
    // A search in steps of 12, 6 and 3 leaves up to two zeros, which two comparisons count.
    constexpr int length = sieve::most_leading_zeros + 1;
    Value top = a >> spare_bits;
    Value count(0);
    TAPER_UNROLL
    for (int step = length / 2; step >= 3; step >>= 1) {
      const Value more = mask_if_less(top, 1 << (length - step)) & step;
      top = top << more;
      count = count + more;
    }
    return count - mask_if_less(top, 1 << (length - 1)) - mask_if_less(top, 1 << (length - 2));
#endif
  }
};

static_assert(sieve::Arithmetic<SieveLanes>);

}  // namespace taper::impl::TAPER_LEVEL
