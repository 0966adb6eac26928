// The fixed engine's steps 2 to 5 on SIMD lanes.
#pragma once

#include "taper/impl/simd/dispatch.hpp"
#include "taper/impl/word/limbs.hpp"

namespace taper::impl {

// A number of any κ, scaled by 2^κ, in two's complement.
using WideValue = Limbs<5>;

class BoxMullerLanes {
 public:
  static constexpr std::size_t most = 8;
  using Batch = std::array<WideValue, most>;

  virtual ~BoxMullerLanes();
  // An entry comes in as u1 and u2, of two words each. It goes out as `gaussian` modulo 2^(κ+12).
  virtual void gaussians(Batch& batch, std::size_t count) const = 0;
  // One `mul` and one `divide`, so that their carries can be tested.
  virtual WideValue product(const WideValue& a, const WideValue& b) const = 0;
  virtual WideValue quotient(const WideValue& x, const WideValue& t) const = 0;
};

struct FixedKernels {
  // The caller owns the result. Null if portable, where LimbArithmetic is faster than one lane.
  const BoxMullerLanes* (*make_box_muller)(int kappa);

  static const FixedKernels portable, avx2, avx512;
};

}  // namespace taper::impl
