// Stands in for the compiler's header, with the AVX-512 intrinsics that taper uses as plain loops.
// It tests that path's logic, and not its instructions.
#pragma once

#include <cstdint>

// NOLINTBEGIN(readability-identifier-naming)
using __m512i [[gnu::vector_size(64)]] = std::uint64_t;

namespace taper::emulated {

template <class Lane>
__m512i from_lanes(const Lane& lane) {
  __m512i lanes{};
  for (int i = 0; i < 8; ++i) {
    lanes[i] = lane(i);
  }
  return lanes;
}

using Halves [[gnu::vector_size(64)]] = std::uint32_t;

template <class Half>
__m512i from_halves(const Half& half) {
  Halves halves{};
  for (int i = 0; i < 16; ++i) {
    halves[i] = half(i);
  }
  return __m512i(halves);
}

inline std::uint64_t half_of_product(std::uint64_t a, std::uint64_t b, int shift) {
  constexpr std::uint64_t low_52 = (std::uint64_t{1} << 52) - 1;
  return static_cast<std::uint64_t>((__uint128_t{a & low_52} * (b & low_52)) >> shift) & low_52;
}

}  // namespace taper::emulated

// The kernels have thousands of these two, which are therefore not inlined.
[[gnu::noinline]] inline __m512i _mm512_madd52lo_epu64(__m512i sum, __m512i a, __m512i b) {
  return taper::emulated::from_lanes(
      [&](int i) { return sum[i] + taper::emulated::half_of_product(a[i], b[i], 0); });
}

[[gnu::noinline]] inline __m512i _mm512_madd52hi_epu64(__m512i sum, __m512i a, __m512i b) {
  return taper::emulated::from_lanes(
      [&](int i) { return sum[i] + taper::emulated::half_of_product(a[i], b[i], 52); });
}

inline __m512i _mm512_maskz_mul_epu32(std::uint8_t kept, __m512i a, __m512i b) {
  return taper::emulated::from_lanes([&](int i) {
    return (kept >> i) % 2 == 0 ? 0 : (a[i] & 0xffff'ffff) * (b[i] & 0xffff'ffff);
  });
}

inline __m512i _mm512_lzcnt_epi64(__m512i a) {
  return taper::emulated::from_lanes([&](int i) { return a[i] == 0 ? 64 : __builtin_clzll(a[i]); });
}

inline __m512i _mm512_permutex2var_epi64(__m512i first, __m512i index, __m512i second) {
  return taper::emulated::from_lanes(
      [&](int i) { return (index[i] & 8) == 0 ? first[index[i] % 8] : second[index[i] % 8]; });
}

inline constexpr int _MM_PERM_DDBB = 0xf5;

inline __m512i _mm512_mask_shuffle_epi32(__m512i kept, std::uint16_t changed, __m512i a,
                                         int order) {
  return taper::emulated::from_halves([&](int i) {
    const int from = i / 4 * 4 + (order >> (2 * (i % 4))) % 4;
    return (changed >> i) % 2 == 0 ? taper::emulated::Halves(kept)[i]
                                   : taper::emulated::Halves(a)[from];
  });
}

inline __m512i _mm512_maskz_permutexvar_epi32(std::uint16_t kept, __m512i index, __m512i a) {
  using taper::emulated::Halves;
  return taper::emulated::from_halves(
      [&](int i) { return (kept >> i) % 2 == 0 ? 0 : Halves(a)[Halves(index)[i] % 16]; });
}

inline __m512i _mm512_lzcnt_epi32(__m512i a) {
  const auto halves = taper::emulated::Halves(a);
  return taper::emulated::from_halves(
      [&](int i) { return halves[i] == 0 ? 32 : __builtin_clz(halves[i]); });
}

inline __m512i _mm512_maskz_permutexvar_epi8(std::uint64_t kept, __m512i index, __m512i a) {
  using Bytes [[gnu::vector_size(64)]] = std::uint8_t;
  Bytes bytes{};
  for (int i = 0; i < 64; ++i) {
    bytes[i] = (kept >> i) % 2 == 0 ? 0 : Bytes(a)[Bytes(index)[i] % 64];
  }
  return __m512i(bytes);
}

inline std::uint16_t _mm512_movepi32_mask(__m512i a) {
  unsigned signs = 0;
  for (int i = 0; i < 16; ++i) {
    signs |= static_cast<unsigned>((a[i / 2] >> (32 * (i % 2) + 31)) & 1) << i;
  }
  return static_cast<std::uint16_t>(signs);
}
// NOLINTEND(readability-identifier-naming)
