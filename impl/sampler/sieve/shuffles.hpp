// Between arrays and the sieve's lanes. A pair of registers of words makes one of half words, in
// the order that is cheapest: two from the first, two from the second, and so on.
#pragma once

#include "taper/impl/sampler/sampler.hpp"
#include "taper/impl/simd/halves.hpp"

namespace taper::impl::TAPER_LEVEL {

inline constexpr std::size_t words_in_pair = half_lanes / native_lanes;
using Pair = Lanes<words_in_pair>;

// One word of u1 and the same of u2, from an input for each lane.
template <int High>
void transpose(const SamplerInput* inputs, Native& u1, Native& u2) {
#ifdef __AVX2__
  const auto row = [&](std::size_t i) { return load<Words>(inputs + i * native_lanes / 4); };
#endif
#if defined(__AVX512IFMA__)
  const auto of_four = [](Words a, Words b) {
    return __builtin_shufflevector(a, b, High, 4 + High, 8 + High, 12 + High, 2 + High, 6 + High,
                                   10 + High, 14 + High);
  };
  const Words first = of_four(row(0), row(1));
  const Words second = of_four(row(2), row(3));
  u1 = __builtin_shufflevector(first, second, 0, 1, 2, 3, 8, 9, 10, 11);
  u2 = __builtin_shufflevector(first, second, 4, 5, 6, 7, 12, 13, 14, 15);
#elif defined(__AVX2__)
  const Words first = __builtin_shufflevector(row(0), row(1), High, 4 + High, 2 + High, 6 + High);
  const Words second = __builtin_shufflevector(row(2), row(3), High, 4 + High, 2 + High, 6 + High);
  u1 = __builtin_shufflevector(first, second, 0, 1, 4, 5);
  u2 = __builtin_shufflevector(first, second, 2, 3, 6, 7);
#else
  u1 = low_word(inputs->u1 >> (64 * High));
  u2 = low_word(inputs->u2 >> (64 * High));
#endif
}

template <int H>
NativeHalves halves_of(const Pair& words) {
#ifdef __AVX2__
  // As floats, since only they have this shuffle as one instruction. It computes nothing.
  using Floats [[gnu::vector_size(vector_bytes)]] = float;
  const auto a = Floats(words.parts[0]);
  const auto b = Floats(words.parts[1]);
#endif
#if defined(__AVX512IFMA__)
  return HalfWords(__builtin_shufflevector(a, b, H, H + 2, H + 16, H + 18, H + 4, H + 6, H + 20,
                                           H + 22, H + 8, H + 10, H + 24, H + 26, H + 12, H + 14,
                                           H + 28, H + 30));
#elif defined(__AVX2__)
  return HalfWords(
      __builtin_shufflevector(a, b, H, H + 2, H + 8, H + 10, H + 4, H + 6, H + 12, H + 14));
#else
  return static_cast<HalfWord>(words.parts[0] >> (32 * H));
#endif
}

inline Pair joined(NativeHalves low, NativeHalves high) {
  Pair words;
#if defined(__AVX512IFMA__)
  words.parts[0] = Words(
      __builtin_shufflevector(low, high, 0, 16, 1, 17, 4, 20, 5, 21, 8, 24, 9, 25, 12, 28, 13, 29));
  words.parts[1] = Words(__builtin_shufflevector(low, high, 2, 18, 3, 19, 6, 22, 7, 23, 10, 26, 11,
                                                 27, 14, 30, 15, 31));
#elif defined(__AVX2__)
  words.parts[0] = Words(__builtin_shufflevector(low, high, 0, 8, 1, 9, 4, 12, 5, 13));
  words.parts[1] = Words(__builtin_shufflevector(low, high, 2, 10, 3, 11, 6, 14, 7, 15));
#else
  words.parts[0] = (Word{high} << 32) | low;
#endif
  return words;
}

inline void store_joined(Int128* out, Native low, Native high) {
#if defined(__AVX512IFMA__)
  store(out, __builtin_shufflevector(low, high, 0, 8, 1, 9, 2, 10, 3, 11));
  store(out + 4, __builtin_shufflevector(low, high, 4, 12, 5, 13, 6, 14, 7, 15));
#elif defined(__AVX2__)
  store(out, __builtin_shufflevector(low, high, 0, 4, 1, 5));
  store(out + 2, __builtin_shufflevector(low, high, 2, 6, 3, 7));
#else
  store(out, (Uint128{high} << 64) | low);
#endif
}

// The words' OR, over all lanes.
inline Word any_of(const Pair& words) {
  const Native both = words.parts[0] | words.parts[words_in_pair - 1];
#if defined(__AVX512IFMA__)
  const Words four = both | __builtin_shufflevector(both, both, 4, 5, 6, 7, 0, 1, 2, 3);
  return four[0] | four[1] | four[2] | four[3];
#elif defined(__AVX2__)
  return both[0] | both[1] | both[2] | both[3];
#else
  return both;
#endif
}

}  // namespace taper::impl::TAPER_LEVEL
