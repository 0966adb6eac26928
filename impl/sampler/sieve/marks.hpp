// What a lane does with a sample in doubt, and with a finished one.
#pragma once

#include "taper/impl/simd/halves.hpp"

namespace taper::impl::TAPER_LEVEL {

// The sample; or if it is in doubt, the lane's next mark, which then goes up by 1.
inline NativeHalves marked(NativeHalves sample, NativeHalves in_doubt, NativeHalves& next_mark) {
  const NativeHalves word = sample ^ (in_doubt & (next_mark ^ sample));
  next_mark = next_mark - in_doubt;
  return word;
}

// For a sample n in two's complement: n, or 0 if it is beyond the bound.
inline NativeHalves bounded(NativeHalves n, NativeHalves bound) {
  return if_less((bound - n) | (bound + n), NativeHalves{}, NativeHalves{}, n);
}

// For |n| < q/2, with q given modulo 2^64, and a mask that is set if n is negative.
inline Native residue(Native n, Native is_negative, Native q) { return n + (is_negative & q); }

}  // namespace taper::impl::TAPER_LEVEL
