// The short path's back end on lanes; impl/sampler/fast_kernel.hpp says what each operation means.
#pragma once

#include "taper/impl/sampler/fast_kernel.hpp"
#include "taper/impl/simd/kernels.hpp"
#include "taper/impl/simd/lanes.hpp"

namespace taper::impl::TAPER_LEVEL {

class FractionLanes {
 public:
  using Count = Lanes<vector_registers == 32 ? 4 : 2>;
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

  // Leaves out the partial products that lie wholly below the last limb. Together with the last
  // rounding they come to less than 4 of its units.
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
  static Value mul_sub(const Value& c, const Value& a, const Value& b) {
    return complement(mul_add(complement(c), a, b));
  }

  static Value one_minus(const Value& m) {
    Value rest = complement(m);
    rest[0] = rest[0] + 1;
    carry(rest, 0, limbs);
    return rest;
  }
  static Index interval_of(const Value& m) { return (m.back() >> (limb_bits - 5)) & 15; }

  template <const fast::Table<16>& Entries>
  static Value look_up(const Index& index) {
    static constexpr std::array<Column, limbs> columns = columns_of(Entries);
    Value value;
    TAPER_UNROLL
    for (std::size_t i = 0; i < limbs; ++i) {
      value[i] = Count::each([&](Native lanes) { return columns[i].at(lanes); }, index);
    }
    return value;
  }

  // The inputs are words: u / 2^64.
  static fast::Unit<FractionLanes> split_unit(const Count& u) {
    const Count shift = leading_zeros(u, 63);
    const Count boost = leading_zeros(Count(0) - u, 63) - 5;
    return {from_word(shift << 58), from_word(u << shift),
            choose(mask_from_bit(boost >> 63), 0, boost)};
  }
  // r · 2^boost.
  static Value boosted(const Value& r, const fast::Unit<FractionLanes>& u) {
    return select(mask_if_zero(u.boost), r, from_word(whole(r, 64) << u.boost));
  }
  static Value fold(const Count& u) {
    const Count centred = (u << 1) ^ (Word{1} << 63);
    const Count negative = mask_from_bit(centred >> 63);
    return from_word((centred ^ negative) - negative);
  }

  struct Normalized {
    Count shift;
    Value fraction;  // In [½, 1).
  };
  // For a ≥ 2^−16.
  static Normalized normalize(const Value& a) {
    Normalized result{leading_zeros(a.back() << (64 - limb_bits), 15), {}};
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
  // 2^−n, for n from 1 to 64.
  static Value power_of_half(const Count& n) { return from_word(Count(Word{1} << 63) >> (n - 1)); }

  // Modulo 2^64.
  static Count whole(const Value& a, int whole_bits) {
    Count result(0);
    TAPER_UNROLL
    for (std::size_t i = 0; i < limbs; ++i) {
      result = result | shifted(a[i], static_cast<int>(i) * limb_bits - bits + whole_bits);
    }
    return result;
  }

 private:
  // One limb of a table's 16 entries. Every look-up reads all of it.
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
      for (Word i = 0; i < 16; ++i) {
        entry |= Mask::if_zero(index ^ i).bits() & entries[i];
      }
      return entry;
#endif
    }
  };

  static constexpr Word limb_of(fast::Fraction c, std::size_t i) {
    return low_word(c << (bits - fast::fraction_bits) >> (i * limb_bits)) & limb_mask;
  }
  static constexpr std::array<Column, limbs> columns_of(const fast::Table<16>& table) {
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

[[gnu::flatten]] inline Word short_path(const fast::Rounding& rounding,
                                        const ShortPathBatch& batch) {
  using Count = FractionLanes::Count;
  static_assert(most_lanes % Count::size == 0);
  FractionLanes arith;
  Count any_in_doubt(0);
  for (std::size_t i = 0; i < batch.count; i += Count::size) {
    const auto u1 = load<Count>(batch.u1 + i);
    const auto u2 = load<Count>(batch.u2 + i);
    // Step 1 without a branch: run on ½ in place of 0, and discard the result.
    const Count undefined = mask_if_zero(u1);
    const auto [low, high] = fast::round_twice(
        arith, rounding, fast::magnitude(arith, choose(undefined, Word{1} << 63, u1), u2));
    const Count negative = mask_from_bit((u2 + (Word{1} << 62)) >> 63);
    const Count in_doubt = choose(undefined, 0, low ^ high);
    store(batch.rounded + i, choose(undefined, 0, (low ^ negative) - negative));
    store(batch.in_doubt + i, in_doubt);
    any_in_doubt = any_in_doubt | in_doubt;
  }
  Word any = 0;
  for (std::size_t lane = 0; lane < Count::size; ++lane) {
    any |= load<Word>(reinterpret_cast<const Word*>(&any_in_doubt) + lane);
  }
  return any;
}

[[gnu::flatten]] inline fast::Fraction magnitude(Word u1, Word u2) {
  using Count = FractionLanes::Count;
  FractionLanes arith;
  const FractionLanes::Value value = fast::magnitude(arith, Count(u1), Count(u2));
  Uint128 scaled = 0;
  for (std::size_t i = FractionLanes::limbs; i-- > 0;) {
    scaled = (scaled << limb_bits) | load<Word>(&value[i]);
  }
  return scaled >> (FractionLanes::bits - fast::fraction_bits);
}

}  // namespace taper::impl::TAPER_LEVEL
