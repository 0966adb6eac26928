#pragma once

#include "taper/impl/word/limbs.hpp"
#include "taper/params/sampler.hpp"

namespace taper::impl {

// Names one of the sampler's constants.
struct Constant {
  enum class Series { ln2, log, cos };
  Series series = Series::ln2;
  int index = 0;

  bool negative() const { return series == Series::cos && index % 2 != 0; }
};

using TableEntry = Limbs<5>;

// ⌊2^κ · |constant|⌋: the entry of the one generated table, shifted right.
TableEntry constant_magnitude(const Constant& constant, int kappa);

}  // namespace taper::impl
