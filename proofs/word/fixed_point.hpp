// A Value of the sampler's kernel, in each form.
#pragma once

#include "taper/impl/sampler/fixed/arithmetic.hpp"
#include "taper/proofs/word/code.hpp"

namespace taper::proofs::word {

// The fewest limbs that hold it, with the point 12 bits below the top, and zeros below 2^−κ.
inline Layout fixed_point(Form form, int kappa) {
  const int limb_bits = limb_bits_of(form);
  const int bits = (kappa + impl::integer_bits + limb_bits - 1) / limb_bits * limb_bits;
  const int point = bits - impl::integer_bits;
  return {.bits = bits,
          .limb_bits = limb_bits,
          .point = point,
          .is_signed = true,
          .zeros = point - kappa};
}

}  // namespace taper::proofs::word
