// The loops of dispatch.hpp, compiled once for each SIMD level.
#include "taper/impl/simd/vector.hpp"
#include "taper/impl/tree/dispatch.hpp"

namespace taper::impl {
namespace TAPER_LEVEL {
namespace {

void select_entry(const Pool& pool, Word index, Word* out) {
  const std::size_t words = (pool.entry_bits + 63) / 64;
  __builtin_memset(out, 0, words * sizeof(Word));
  for (std::size_t entry = 0; entry < pool.entries; ++entry) {
    const Word mask = Mask::if_zero(entry ^ index).bits();
    const std::size_t bit = pool.offset + entry * pool.entry_bits;
    const Word* from = pool.words + bit / 64;
    const std::size_t readable = pool.readable - bit / 64;
    const std::size_t shift = bit % 64;
    std::size_t i = 0;
    for (; i + vector_words <= words && i + vector_words < readable; i += vector_words) {
      const Words aligned =
          (load<Words>(from + i) >> shift) | ((load<Words>(from + i + 1) << 1) << (63 - shift));
      store(out + i, load<Words>(out + i) | (aligned & mask));
    }
    for (; i < words; ++i) {
      const Word above = i + 1 < readable ? from[i + 1] : 0;
      out[i] |= ((from[i] >> shift) | ((above << 1) << (63 - shift))) & mask;
    }
  }
}

#ifdef __PCLMUL__
Word reversed(Word word) {
  word = __builtin_bswap64(word);
  word = (word >> 4 & 0x0f0f'0f0f'0f0f'0f0f) | (word & 0x0f0f'0f0f'0f0f'0f0f) << 4;
  word = (word >> 2 & 0x3333'3333'3333'3333) | (word & 0x3333'3333'3333'3333) << 2;
  return (word >> 1 & 0x5555'5555'5555'5555) | (word & 0x5555'5555'5555'5555) << 1;
}

// With a word of x reversed, the sums are bits 63 to 126 of its carry-less product with two of a.
void correlate(const Word* a, const Word* x, std::size_t x_words, Word* out,
               std::size_t out_words) {
  __builtin_memset(out, 0, out_words * sizeof(Word));
  for (std::size_t j = 0; j < x_words; ++j) {
    const __m128i factor = _mm_cvtsi64_si128(static_cast<long long>(reversed(x[j])));
    for (std::size_t i = 0; i < out_words; ++i) {
      const auto pair = load<__m128i>(a + i + j);
      const __m128i low = _mm_clmulepi64_si128(pair, factor, 0x00);
      const __m128i high = _mm_clmulepi64_si128(pair, factor, 0x01);
      out[i] ^= (static_cast<Word>(low[0]) >> 63) ^ (static_cast<Word>(low[1] ^ high[0]) << 1);
    }
  }
}
#else
constexpr std::nullptr_t correlate = nullptr;
#endif

}  // namespace
}  // namespace TAPER_LEVEL

constinit const TreeKernels TreeKernels::TAPER_LEVEL = {.select_entry = TAPER_LEVEL::select_entry,
                                                        .correlate = TAPER_LEVEL::correlate};

}  // namespace taper::impl
