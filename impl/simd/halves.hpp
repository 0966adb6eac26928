// Half words in lanes, twice as many as a register has words. Without AVX2 there is one lane.
#pragma once

#include "taper/impl/simd/lanes.hpp"

namespace taper::impl::TAPER_LEVEL {

#ifdef __AVX2__
using NativeHalves = HalfWords;
inline constexpr std::size_t half_lanes = 2 * native_lanes;
#else
using NativeHalves = HalfWord;
inline constexpr std::size_t half_lanes = 1;

// As vector.hpp has them for a register.
inline HalfWord mask_if_less(HalfWord a, HalfWord b) {
  constexpr HalfWord sign = 0x8000'0000;
  return static_cast<HalfWord>(Mask::from_bit((Word{a ^ sign} - Word{b ^ sign}) >> 63).bits());
}
inline HalfWord if_less(HalfWord a, HalfWord b, HalfWord then, HalfWord otherwise) {
  return otherwise ^ (mask_if_less(a, b) & (then ^ otherwise));
}
inline HalfWord if_equal(HalfWord a, HalfWord b, HalfWord then, HalfWord otherwise) {
  return otherwise ^
         (static_cast<HalfWord>(Mask::if_zero(Word{a ^ b}).bits()) & (then ^ otherwise));
}
inline HalfWord high_product(HalfWord a, HalfWord b) {
  return static_cast<HalfWord>(Word{a} * Word{b} >> 32);
}
inline HalfWord entry_of_8(const std::uint32_t* entries, HalfWord index) {
  HalfWord entry = 0;
  TAPER_UNROLL
  for (std::uint32_t i = 0; i < 8; ++i) {
    entry = if_equal(index & 7, i, entries[i], entry);
  }
  return entry;
}
#endif

template <std::size_t Count>
using Halves = Lanes<Count, NativeHalves, HalfWord>;

template <std::size_t Count>
Halves<Count> mask_if_less(const Halves<Count>& a, const std::type_identity_t<Halves<Count>>& b) {
  return Halves<Count>::each([](auto... parts) { return mask_if_less(parts...); }, a, b);
}

template <std::size_t Count, class Same = Halves<Count>>
Same if_less(const Halves<Count>& a, const std::type_identity_t<Same>& b,
             const std::type_identity_t<Same>& then, const std::type_identity_t<Same>& otherwise) {
  return Same::each([](auto... parts) { return if_less(parts...); }, a, b, then, otherwise);
}

}  // namespace taper::impl::TAPER_LEVEL
