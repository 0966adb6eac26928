// Integers of N machine words, modulo 2^(64N). The words are secret and decide no branch or index;
// shift counts are public.
#pragma once

#include <array>
#include <cstddef>

#include "taper/base/number.hpp"
#include "taper/impl/word/mask.hpp"

// The loops have a few turns, known at compile time, and keep the words in registers if unrolled.
#define TAPER_UNROLL _Pragma("GCC unroll 16")

namespace taper::impl {

// Low word first. Signed values are in two's complement.
template <std::size_t N>
using Limbs = std::array<Word, N>;

constexpr Word low_word(Uint128 value) { return static_cast<Word>(value); }
constexpr Word high_word(Uint128 value) { return static_cast<Word>(value >> 64); }

template <std::size_t N>
inline Mask is_negative(const Limbs<N>& a) {
  return Mask::from_bit(a.back() >> 63);
}

template <std::size_t N>
inline Mask is_zero(const Limbs<N>& a) {
  Word any = 0;
  TAPER_UNROLL
  for (const Word word : a) {
    any |= word;
  }
  return Mask::if_zero(any);
}

template <std::size_t N>
inline Limbs<N> select(Mask mask, const Limbs<N>& if_set, const Limbs<N>& if_clear) {
  Limbs<N> chosen;
  TAPER_UNROLL
  for (std::size_t i = 0; i < N; ++i) {
    chosen[i] = mask.select(if_set[i], if_clear[i]);
  }
  return chosen;
}

template <std::size_t N>
inline Limbs<N> add(const Limbs<N>& a, const Limbs<N>& b, Word carry = 0) {
  Limbs<N> sum;
  TAPER_UNROLL
  for (std::size_t i = 0; i < N; ++i) {
    const Uint128 column = Uint128{a[i]} + b[i] + carry;
    sum[i] = low_word(column);
    carry = high_word(column);
  }
  return sum;
}

template <std::size_t N>
inline Limbs<N> sub(const Limbs<N>& a, Limbs<N> b) {
  TAPER_UNROLL
  for (Word& word : b) {
    word = ~word;
  }
  return add(a, b, 1);
}

// Word `index` of a value that is `fill` above its top word and zero below its bottom one.
template <std::size_t N>
inline Word word_at(const Limbs<N>& a, int index, Word fill) {
  if (index < 0) {
    return 0;
  }
  return index < static_cast<int>(N) ? a[index] : fill;
}

// ⌊a · 2^−count⌋ in M words, for a count of either sign, with `fill` shifted in from above.
template <std::size_t M, std::size_t N>
inline Limbs<M> shift_right(const Limbs<N>& a, int count, Word fill = 0) {
  const int words = count >> 6;
  const int bits = count & 63;
  Limbs<M> shifted;
  TAPER_UNROLL
  for (int i = 0; i < static_cast<int>(M); ++i) {
    const Word above = word_at(a, i + words + 1, fill);
    shifted[i] = (word_at(a, i + words, fill) >> bits) | ((above << 1) << (63 - bits));
  }
  return shifted;
}

template <std::size_t M, std::size_t N>
inline Limbs<M> shift_right_signed(const Limbs<N>& a, int count) {
  return shift_right<M>(a, count, is_negative(a).bits());
}

template <std::size_t M, std::size_t N>
inline Limbs<M> shift_left(const Limbs<N>& a, int count) {
  return shift_right<M>(a, -count);
}

// Zero-extends or cuts.
template <std::size_t M, std::size_t N>
inline Limbs<M> resize(const Limbs<N>& a) {
  return shift_right<M>(a, 0);
}

// The whole product of two unsigned values.
template <std::size_t N, std::size_t M>
inline Limbs<N + M> multiply(const Limbs<N>& a, const Limbs<M>& b) {
  Limbs<N + M> product{};
  TAPER_UNROLL
  for (std::size_t i = 0; i < N; ++i) {
    Word carry = 0;
    TAPER_UNROLL
    for (std::size_t j = 0; j < M; ++j) {
      const Uint128 column = Uint128{a[i]} * b[j] + product[i + j] + carry;
      product[i + j] = low_word(column);
      carry = high_word(column);
    }
    product[i + M] = carry;
  }
  return product;
}

// The whole product of a signed `a` and an unsigned `b`. Read as unsigned, a negative `a` is too
// large by 2^(64N).
template <std::size_t N, std::size_t M>
inline Limbs<N + M> multiply_signed(const Limbs<N>& a, const Limbs<M>& b) {
  return sub(multiply(a, b), shift_left<N + M>(select(is_negative(a), b, Limbs<M>{}), 64 * N));
}

// For public values, such as parameters.
template <std::size_t N>
Limbs<N> to_limbs_vartime(const Natural& value) {
  Limbs<N> limbs;
  for (std::size_t i = 0; i < N; ++i) {
    limbs[i] = value.word(i);
  }
  return limbs;
}

}  // namespace taper::impl
