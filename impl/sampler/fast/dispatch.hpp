// The short path on SIMD lanes.
#pragma once

#include "taper/impl/sampler/fast/kernel.hpp"
#include "taper/impl/simd/dispatch.hpp"

namespace taper::impl {

// The arrays are padded to a multiple of this, the inputs with zeros.
inline constexpr std::size_t most_lanes = 32;

struct ShortPathBatch {
  const Word* u1;  // Scaled by 2^64, as is u2.
  const Word* u2;
  std::size_t count;
  Word* rounded;   // In two's complement.
  Word* in_doubt;  // Not 0 where `rounded` may differ from the spec's.
};

struct FastKernels {
  // Returns 0 if no sample is in doubt.
  Word (*short_path)(const fast::Rounding&, const ShortPathBatch&);
  // What the short path rounds, for one input with u1 > 0, so that its error can be tested.
  fast::Fraction (*magnitude)(Word u1, Word u2);

  static const FastKernels portable, avx2, avx512;
};

}  // namespace taper::impl
