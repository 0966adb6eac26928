// The vector type of the SIMD level that a file is compiled for. Everything in such a file lies in
// that level's namespace, so that the linker never takes its code for another level's.
#pragma once

#include <cstddef>
#include <cstdint>

#ifdef __AVX2__
#include <immintrin.h>
#endif

#include "taper/impl/word/limbs.hpp"

namespace taper::impl::TAPER_LEVEL {

#if defined(__AVX512IFMA__)
inline constexpr std::size_t vector_bytes = 64;
inline constexpr std::size_t vector_registers = 32;
#elif defined(__AVX2__)
inline constexpr std::size_t vector_bytes = 32;
inline constexpr std::size_t vector_registers = 16;
#else
inline constexpr std::size_t vector_bytes = 16;
inline constexpr std::size_t vector_registers = 16;
#endif

using Words [[gnu::vector_size(vector_bytes)]] = Word;
using HalfWords [[gnu::vector_size(vector_bytes)]] = std::uint32_t;
inline constexpr std::size_t vector_words = vector_bytes / sizeof(Word);

template <class T>
T load(const void* from) {
  T value;
  __builtin_memcpy(&value, from, sizeof value);
  return value;
}

template <class T>
void store(void* to, const T& value) {
  __builtin_memcpy(to, &value, sizeof value);
}

// The products of the lanes' low halves.
inline Words multiply_halves(Words a, Words b) {
#if defined(__AVX512IFMA__)
  return Words(_mm512_maskz_mul_epu32(0xff, __m512i(a), __m512i(b)));
#elif defined(__AVX2__)
  return Words(_mm256_mul_epu32(__m256i(a), __m256i(b)));
#else
  return (a & 0xffff'ffff) * (b & 0xffff'ffff);
#endif
}

#ifdef __AVX2__
// On half words. Comparisons are signed, and a choice becomes a blend or a move under a mask.
using SignedHalves [[gnu::vector_size(vector_bytes)]] = std::int32_t;
inline HalfWords mask_if_less(HalfWords a, HalfWords b) {
#ifndef __AVX512IFMA__
  asm("" : "+x"(b));  // GCC takes two instructions if it knows b to be a constant.
#endif
  return HalfWords(SignedHalves(a) < SignedHalves(b));
}
inline HalfWords if_less(HalfWords a, HalfWords b, HalfWords then, HalfWords otherwise) {
  return SignedHalves(a) < SignedHalves(b) ? then : otherwise;
}
inline HalfWords if_equal(HalfWords a, HalfWords b, HalfWords then, HalfWords otherwise) {
  return a == b ? then : otherwise;
}

// ⌊ab / 2^32⌋. A shuffle brings the odd lanes down, as more ports can do that than a shift.
inline HalfWords high_product(HalfWords a, HalfWords b) {
#ifdef __AVX512IFMA__
  const auto down = [](HalfWords x) {
    return Words(
        __builtin_shufflevector(x, x, 1, 1, 3, 3, 5, 5, 7, 7, 9, 9, 11, 11, 13, 13, 15, 15));
  };
  return HalfWords(_mm512_mask_shuffle_epi32(__m512i(multiply_halves(down(a), down(b))), 0x5555,
                                             __m512i(multiply_halves(Words(a), Words(b))),
                                             _MM_PERM_DDBB));
#else
  const auto down = [](auto x) { return Words(_mm256_shuffle_epi32(__m256i(x), 0xf5)); };
  return HalfWords(_mm256_blend_epi32(__m256i(down(multiply_halves(Words(a), Words(b)))),
                                      __m256i(multiply_halves(down(a), down(b))), 0xaa));
#endif
}

// The entry of that index modulo 8. It reads them all.
inline HalfWords entry_of_8(const std::uint32_t* entries, HalfWords index) {
#ifdef __AVX512IFMA__
  using Eight [[gnu::vector_size(32)]] = std::uint32_t;
  const auto eight = load<Eight>(entries);
  const HalfWords twice =
      __builtin_shufflevector(eight, eight, 0, 1, 2, 3, 4, 5, 6, 7, 0, 1, 2, 3, 4, 5, 6, 7);
  return HalfWords(_mm512_maskz_permutexvar_epi32(0xffff, __m512i(index), __m512i(twice)));
#else
  return HalfWords(_mm256_permutevar8x32_epi32(load<__m256i>(entries), __m256i(index)));
#endif
}
#endif

#ifdef __AVX512IFMA__
inline HalfWords zeros_in_halves(HalfWords a) { return HalfWords(_mm512_lzcnt_epi32(__m512i(a))); }
#endif

}  // namespace taper::impl::TAPER_LEVEL
