// The most that the processor can do of a product's own instructions: the same steps on registers,
// with no loads, no reduction and no noise. Items are the multiply-adds that they stand for.
#include "bench.hpp"

namespace taper::bench {

#ifdef __x86_64__
namespace {

constexpr int rounds = 10'000;
constexpr double steps = 12.0 * rounds;

// Twelve independent steps in each round. `\s` numbers a step's sum, and registers 12 to 15 are
// free.
#define TAPER_STEPS(text)                                                                   \
  [] {                                                                                      \
    return [] {                                                                             \
      asm volatile("mov %0, %%ecx\n1:\n.irp s,0,1,2,3,4,5,6,7,8,9,10,11\n" text             \
                   "\n.endr\ndec %%ecx\njnz 1b\nvzeroupper" ::"i"(rounds)                   \
                   : "ecx", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", \
                     "xmm8", "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14", "xmm15"); \
    };                                                                                      \
  }

// A product of half words and its sum, in each of 4 lanes. Past 2^26 an element has two pieces. A
// step over F₂ is an AND and a XOR of 256 bits.
void add_avx2() {
  const auto halves =
      TAPER_STEPS("vpmuludq %%ymm14, %%ymm15, %%ymm12\nvpaddq %%ymm12, %%ymm\\s, %%ymm\\s");
  add("limit/q=2^26-2", 4 * steps, halves);
  add("limit/q=2^32-2", 2 * steps, halves);
  add("limit/F2", 256 * steps,
      TAPER_STEPS("vpand %%ymm14, %%ymm15, %%ymm12\nvpxor %%ymm12, %%ymm\\s, %%ymm\\s"));
}

// The same in 8 lanes. Winograd's step has two sums and both halves of a product, for two elements.
void add_avx512() {
  add("limit/q=2^26-2", 8 * steps,
      TAPER_STEPS("vpmuludq %%zmm14, %%zmm15, %%zmm12\nvpaddq %%zmm12, %%zmm\\s, %%zmm\\s"));
  // Half of such a step.
  add("limit/q=2^32-2", 8 * steps,
      TAPER_STEPS("vpaddq %%zmm14, %%zmm15, %%zmm12\nvpmadd52luq %%zmm12, %%zmm13, %%zmm\\s"));
}

}  // namespace
#endif

void add_limits() {
#ifdef __x86_64__
  if (impl::current_simd() != impl::Simd::portable) {
    (impl::current_simd() == impl::Simd::avx2 ? add_avx2 : add_avx512)();
  }
#endif
}

}  // namespace taper::bench
