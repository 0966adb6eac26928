// The tree's inner loops: the look-up that reads a whole pool, and the hash.
#pragma once

#include <cstddef>

#include "taper/impl/simd/dispatch.hpp"
#include "taper/impl/word/mask.hpp"

namespace taper::impl {

struct Pool {
  const Word* words;
  std::size_t readable;  // Words.
  std::size_t offset;    // Of the first entry, in bits.
  std::size_t entry_bits;
  std::size_t entries;
};

struct TreeKernels {
  // Reads every entry, and writes number `index` to `out`; bits past its end are arbitrary.
  void (*select_entry)(const Pool&, Word index, Word* out);
  // Bit i of `out` is ⨁_j a[i+j]·x[j], and `a` has x_words + out_words words. Null if portable.
  void (*correlate)(const Word* a, const Word* x, std::size_t x_words, Word* out,
                    std::size_t out_words);

  static const TreeKernels portable, avx2, avx512;
};

}  // namespace taper::impl
