// Choosing among the copies of an inner loop that were compiled for each SIMD level.
//
// A subject lists its loops in a struct of function pointers, in its dispatch.hpp. That struct has
// one static instance for each level, which the subject's level.cpp fills in. In all these loops
// the data is secret, and the sizes are public.
#pragma once

#include "taper/impl/simd/simd.hpp"

namespace taper::impl {

// The instance for `current_simd()`.
template <class Kernels>
const Kernels& dispatched() {
  const Simd level = current_simd();
  if (level == Simd::portable) {
    return Kernels::portable;
  }
  return level == Simd::avx2 ? Kernels::avx2 : Kernels::avx512;
}

}  // namespace taper::impl
