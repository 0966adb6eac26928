// The short path's back end on lanes; arithmetic.hpp has each operation's contract.
#pragma once

#include "taper/impl/sampler/fast/kernel.hpp"
#include "taper/impl/simd/lanes.hpp"

namespace taper::impl::TAPER_LEVEL {

// By default, as many registers side by side as leave room for a product's operands and sums.
template <std::size_t Registers = vector_registers == 32 ? 4 : 2>
class FractionLanes {
 public:
  using Count = Lanes<Registers>;
  using Input = Count;  // Scaled by 2^64.
  using Index = Count;
  static constexpr std::size_t limbs = (fast::fraction_bits + limb_bits - 1) / limb_bits;
  static constexpr int bits = limbs * limb_bits;
  using Value = std::array<Count, limbs>;  // Low limb first.

  static Value constant(fast::Fraction c) {
    Value value;
    TAPER_UNROLL
    for (std::size_t i = 0; i < limbs; ++i) {
      value[i] = limb_of(c, i);
    }
    return value;
  }

  static Value add(Value a, const Value& b) {
    TAPER_UNROLL
    for (std::size_t i = 0; i < limbs; ++i) {
      a[i] = a[i] + b[i];
    }
    carry(a, 0, limbs);
    return a;
  }

  // Leaves out the partial products that lie wholly below the last limb, each less than one unit of
  // it. With three limbs two lie just below, the last cut loses a third, and the lowest is far
  // smaller: less than 4 units of 2^−84. With two limbs a unit is 2^−104.
  static Value mul_add(const Value& c, const Value& a, const Value& b) {
    Value sum = c;
    Count below(0);
    TAPER_UNROLL
    for (std::size_t i = 0; i < limbs; ++i) {
      TAPER_UNROLL
      for (std::size_t j = limbs - 1 - i; j < limbs; ++j) {
        const std::size_t above = i + j + 1 - limbs;
        if (splits_products) {
          sum[above] = add_high_product(sum[above], a[i], b[j]);
        }
        if (above > 0) {
          sum[above - 1] = add_low_product(sum[above - 1], a[i], b[j]);
        } else if (!splits_products) {
          below = add_low_product(below, a[i], b[j]);
        }
      }
    }
    sum[0] = sum[0] + (below >> limb_bits);
    carry(sum, 0, limbs);
    return sum;
  }
  static Value mul(const Value& a, const Value& b) { return mul_add(constant(0), a, b); }
  // With c' = 1 − unit − c, the complement of c' + ab is c − ab.
  static Value mul_sub(const Value& c, const Value& a, const Value& b) {
    return complement(mul_add(complement(c), a, b));
  }

  static Value one_minus(const Value& m) {
    Value rest = complement(m);
    rest[0] = rest[0] + 1;
    carry(rest, 0, limbs);
    return rest;
  }
  // The bits after m's leading one.
  static Index interval_of(const Value& m) {
    return (m.back() >> (limb_bits - 1 - fast::interval_bits)) & (fast::intervals - 1);
  }

  template <const fast::IntervalTable& Entries>
  static Value look_up(const Index& index) {
    static constexpr std::array<Column, limbs> columns = columns_of(Entries);
    Value value;
    TAPER_UNROLL
    for (std::size_t i = 0; i < limbs; ++i) {
      value[i] = Count::each([&](Native lanes) { return columns[i].at(lanes); }, index);
    }
    return value;
  }

  // 1 − u is at least 2^−k just if it has fewer than k leading zeros.
  static fast::Unit<Value, Count> split_unit(const Input& u) {
    const Count shift = leading_zeros(u, 63);
    const Count boost = leading_zeros(Count(0) - u, 63) - (fast::near_one_bits - 1);
    return {from_word(shift << (64 - fast::log_scale_bits)), from_word(u << shift),
            choose(mask_from_bit(boost >> 63), 0, boost)};
  }
  // Where the boost is not 0, r = 1 − u has 64 bits, so one word holds it.
  static Value boosted(const Value& r, const fast::Unit<Value, Count>& u) {
    return select(mask_if_zero(u.boost), r, from_word(whole(r, 64) << u.boost));
  }
  // Doubling drops the whole part, and flipping the top bit takes ½ off in two's complement.
  static Value fold(const Input& u) {
    const Count centred = (u << 1) ^ (Word{1} << 63);
    const Count negative = mask_from_bit(centred >> 63);
    return from_word((centred ^ negative) - negative);
  }

  static fast::Normalized<Value, Count> normalize(const Value& a) {
    fast::Normalized<Value, Count> result{
        leading_zeros(a.back() << (64 - limb_bits), fast::most_normalizing_shift), {}};
    TAPER_UNROLL
    for (std::size_t i = 0; i < limbs; ++i) {
      const Count from_below = i == 0 ? 0 : a[i - 1] >> (Count(limb_bits) - result.shift);
      result.fraction[i] = ((a[i] << result.shift) & limb_mask) | from_below;
    }
    return result;
  }

  static Count is_odd(const Count& n) { return mask_from_bit(n & 1); }
  static Value select(const Count& mask, Value if_set, const Value& if_clear) {
    TAPER_UNROLL
    for (std::size_t i = 0; i < limbs; ++i) {
      if_set[i] = choose(mask, if_set[i], if_clear[i]);
    }
    return if_set;
  }
  static Value power_of_half(const Count& n) { return from_word(Count(Word{1} << 63) >> (n - 1)); }

  static Count whole(const Value& a, int whole_bits) {
    Count result(0);
    TAPER_UNROLL
    for (std::size_t i = 0; i < limbs; ++i) {
      result = result | shifted(a[i], static_cast<int>(i) * limb_bits - bits + whole_bits);
    }
    return result;
  }

  // Step 1 without a branch: ½ stands in for u1 = 0, and `signed_sample` discards the result.
  static Input defined_input(const Input& u1) {
    return choose(mask_if_zero(u1), Word{1} << 63, u1);
  }

  struct Sample {
    Count rounded;   // In two's complement.
    Count in_doubt;  // 0 if the two roundings agree.
  };
  // Both are 0 if u1 is. The cosine is negative for u2 in [¼, ¾), where u2 + ¼ has its top bit set.
  static Sample signed_sample(const Input& u1, const Input& u2, const fast::Rounded<Count>& both) {
    const Count undefined = mask_if_zero(u1);
    const Count negative = mask_from_bit((u2 + (Word{1} << 62)) >> 63);
    return {choose(undefined, 0, (both.low ^ negative) - negative),
            choose(undefined, 0, both.low ^ both.high)};
  }

 private:
  // One limb of a table's entries. Every look-up reads all of it, as two registers of eight.
  static_assert(fast::intervals == 16);
  struct Column {
    using Entry = std::conditional_t<splits_products, Word, std::uint32_t>;
    Entry entries[16];  // NOLINT(modernize-avoid-c-arrays): std::array's code would be shared.

    Native at(Native index) const {
#if defined(__AVX512IFMA__)
      return Native(_mm512_permutex2var_epi64(load<__m512i>(entries), __m512i(index),
                                              load<__m512i>(entries + 8)));
#elif defined(__AVX2__)
      const auto from = [&](const Entry* half) {
        return Native(_mm256_permutevar8x32_epi32(load<__m256i>(half), __m256i(index)));
      };
      const Native low = from(entries);
      return (low ^ (Native((index & 8) == 8) & (low ^ from(entries + 8)))) & limb_mask;
#else
      Word entry = 0;
      TAPER_UNROLL
      for (std::size_t i = 0; i < 16; ++i) {
        entry |= Mask::if_zero(index ^ i).bits() & entries[i];
      }
      return entry;
#endif
    }
  };

  static constexpr Word limb_of(fast::Fraction c, std::size_t i) {
    return low_word(c << (bits - fast::fraction_bits) >> (i * limb_bits)) & limb_mask;
  }
  static constexpr std::array<Column, limbs> columns_of(const fast::IntervalTable& table) {
    std::array<Column, limbs> columns{};
    for (std::size_t i = 0; i < limbs; ++i) {
      for (std::size_t entry = 0; entry < table.size(); ++entry) {
        columns[i].entries[entry] = static_cast<Column::Entry>(limb_of(table[entry], i));
      }
    }
    return columns;
  }

  // ⌊a · 2^count⌋ modulo 2^64, for a public count of either sign.
  static Count shifted(const Count& a, int count) {
    if (count <= -64 || count >= 64) {
      return 0;
    }
    return count >= 0 ? a << count : a >> -count;
  }
  // word / 2^64.
  static Value from_word(const Count& word) {
    Value value;
    TAPER_UNROLL
    for (std::size_t i = 0; i < limbs; ++i) {
      value[i] = shifted(word, bits - 64 - static_cast<int>(i) * limb_bits) & limb_mask;
    }
    return value;
  }
  // 1 − a, less one unit of the last limb.
  static Value complement(Value a) {
    TAPER_UNROLL
    for (Count& limb : a) {
      limb = limb ^ limb_mask;
    }
    return a;
  }
};

static_assert(fast::Arithmetic<FractionLanes<>>);

}  // namespace taper::impl::TAPER_LEVEL
