// The bound and the reduction, for a sample n that fits a word. It is in two's complement, and it
// and the bound are below 2^62 in size.
#pragma once

#include "taper/impl/word/limbs.hpp"

namespace taper::impl::fast {

inline Limbs<2> widened(Word n) { return shift_right_signed<2>(Limbs<1>{n}, 0); }

// n, or 0 if B − n or B + n is negative.
inline Word bounded(Word n, Word bound) {
  return Mask::from_bit(((bound - n) >> 63) | ((bound + n) >> 63)).select(0, n);
}

// For |n| < q/2, where the distance from 0 is the same modulo q. `q` is given modulo 2^64.
inline Word bounded_residue(Word n, Word bound, Word q) {
  const Word kept = bounded(n, bound);
  return kept + (Mask::from_bit(kept >> 63).bits() & q);
}

}  // namespace taper::impl::fast
