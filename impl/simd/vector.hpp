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

}  // namespace taper::impl::TAPER_LEVEL
