// Words in lanes, one for each sample, and their products as this level has them.
#pragma once

#include <concepts>

#include "taper/impl/simd/vector.hpp"

namespace taper::impl::TAPER_LEVEL {

// A limb of a number takes that many bits of its word; the rest is room for carries. IFMA gives a
// product as two limbs. AVX2 gives it whole, so its limbs are short.
#if defined(__AVX512IFMA__)
using Native = Words;
inline constexpr int limb_bits = 52;
#elif defined(__AVX2__)
using Native = Words;
inline constexpr int limb_bits = 28;
#else
using Native = Word;
inline constexpr int limb_bits = 52;
#endif
inline constexpr bool splits_products = 2 * limb_bits > 64;
inline constexpr Word limb_mask = (Word{1} << limb_bits) - 1;
inline constexpr std::size_t native_lanes = std::is_same_v<Native, Word> ? 1 : vector_words;

// Several registers side by side, so that their chains of dependent steps overlap.
template <std::size_t Count, class Part = Native, class Lane = Word>
struct Lanes {
  static constexpr std::size_t size = Count * sizeof(Part) / sizeof(Lane);

  Lanes() = default;
  Lanes(Lane word) {
    TAPER_UNROLL
    for (Part& part : parts) {
      part = Part{} + word;
    }
  }
  Lanes(std::integral auto number) : Lanes(static_cast<Lane>(number)) {}

  template <class Function, class... More>
  static Lanes each(const Function& function, const More&... more) {
    Lanes result;
    TAPER_UNROLL
    for (std::size_t i = 0; i < Count; ++i) {
      result.parts[i] = function(more.parts[i]...);
    }
    return result;
  }

  friend Lanes operator+(const Lanes& a, const Lanes& b) {
    return each([](Part x, Part y) { return x + y; }, a, b);
  }
  friend Lanes operator-(const Lanes& a, const Lanes& b) {
    return each([](Part x, Part y) { return x - y; }, a, b);
  }
  friend Lanes operator*(const Lanes& a, const Lanes& b) {
    return each([](Part x, Part y) { return x * y; }, a, b);
  }
  friend Lanes operator&(const Lanes& a, const Lanes& b) {
    return each([](Part x, Part y) { return x & y; }, a, b);
  }
  friend Lanes operator|(const Lanes& a, const Lanes& b) {
    return each([](Part x, Part y) { return x | y; }, a, b);
  }
  friend Lanes operator^(const Lanes& a, const Lanes& b) {
    return each([](Part x, Part y) { return x ^ y; }, a, b);
  }
  // A count is below the width. One for each lane may be secret.
  friend Lanes operator<<(const Lanes& a, const Lanes& count) {
    return each([](Part x, Part y) { return x << y; }, a, count);
  }
  friend Lanes operator>>(const Lanes& a, const Lanes& count) {
    return each([](Part x, Part y) { return x >> y; }, a, count);
  }
  friend Lanes operator<<(const Lanes& a, int count) {
    return each([=](Part x) { return x << count; }, a);
  }
  friend Lanes operator>>(const Lanes& a, int count) {
    return each([=](Part x) { return x >> count; }, a);
  }

  // The rest are for lanes of whole words.

  // All ones where the lane is 1, and zeros where it is 0.
  friend Lanes mask_from_bit(const Lanes& bit) {
#ifdef __AVX2__
    return Lanes(0) - bit;
#else
    return each([](Word x) { return Mask::from_bit(x).bits(); }, bit);
#endif
  }
  friend Lanes mask_if_zero(const Lanes& a) {
#ifdef __AVX2__
    return each([](Native x) { return Native(x == 0); }, a);
#else
    return each([](Word x) { return Mask::if_zero(x).bits(); }, a);
#endif
  }
  friend Lanes choose(const Lanes& mask, const Lanes& if_set, const Lanes& if_clear) {
    return if_clear ^ (mask & (if_set ^ if_clear));
  }

  // Of a word that is not 0, and has at most `most` of them.
  friend Lanes leading_zeros(Lanes a, [[maybe_unused]] int most) {
#ifdef __AVX512IFMA__
    return each([](Native x) { return Native(_mm512_lzcnt_epi64(__m512i(x))); }, a);
#else
    Lanes count(0);
    TAPER_UNROLL
    for (int step = 32; step > 0; step >>= 1) {
      if (step <= most) {
        const Lanes shift = mask_if_zero(a >> (64 - step)) & step;
        a = a << shift;
        count = count + shift;
      }
    }
    return count;
#endif
  }

  // Of two limbs: adds the product's low limb, or all of it if products are not split.
  friend Lanes add_low_product(const Lanes& sum, const Lanes& a, const Lanes& b) {
    return each(
        [](Native s, Native x, Native y) {
#if defined(__AVX512IFMA__)
          return Native(_mm512_madd52lo_epu64(__m512i(s), __m512i(x), __m512i(y)));
#elif defined(__AVX2__)
          return s + multiply_halves(x, y);
#else
          return s + (x * y & limb_mask);
#endif
        },
        sum, a, b);
  }
  // Adds ⌊a·b / 2^limb_bits⌋.
  friend Lanes add_high_product(const Lanes& sum, const Lanes& a, const Lanes& b) {
    return each(
        [](Native s, Native x, Native y) {
#if defined(__AVX512IFMA__)
          return Native(_mm512_madd52hi_epu64(__m512i(s), __m512i(x), __m512i(y)));
#elif defined(__AVX2__)
          return s + (multiply_halves(x, y) >> limb_bits);
#else
          return s + high_word(Uint128{x} * (y << (64 - limb_bits)));
#endif
        },
        sum, a, b);
  }

  Part parts[Count];  // NOLINT(modernize-avoid-c-arrays): std::array's code would be shared.
};

// Moves each column's carry up, and leaves that of the top one in it.
template <class Number>
void carry(Number& columns, std::size_t first, std::size_t end) {
  TAPER_UNROLL
  for (std::size_t i = first; i + 1 < end; ++i) {
    columns[i + 1] = columns[i + 1] + (columns[i] >> limb_bits);
    columns[i] = columns[i] & limb_mask;
  }
}

}  // namespace taper::impl::TAPER_LEVEL
