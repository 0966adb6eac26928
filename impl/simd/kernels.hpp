// The inner loops of the families and the tree. kernels.cpp is compiled once for each SIMD level.
// In all of them the data is secret, and the sizes are public.
#pragma once

#include <cstddef>
#include <cstdint>

#include "taper/impl/mask.hpp"

namespace taper::impl {

// The right factor of a product is stored in panels: for each step of the depth, that many bytes
// of lanes, one for each of the panel's columns.
inline constexpr std::size_t panel_bytes = 128;
template <class Lane>
inline constexpr std::size_t panel_lanes = panel_bytes / sizeof(Lane);

template <class Lane>
struct Product {
  const Lane* left;  // Row by row.
  const Lane* right;
  std::size_t rows;
  std::size_t panels;
  std::size_t depth;
  Lane* out;
  std::size_t out_stride;  // From one row of `out` to the next.
};

struct Fields {
  const std::uint8_t* bytes;
  std::size_t readable;  // Bytes.
  std::size_t offset;    // Of the first field, in bits.
  std::size_t width;
  std::size_t count;
};

struct Pool {
  const Word* words;
  std::size_t readable;  // Words.
  std::size_t offset;    // Of the first entry, in bits.
  std::size_t entry_bits;
  std::size_t entries;
};

struct Kernels {
  // These write a lane for each column.
  void (*product_mod_2_32)(const Product<std::uint32_t>&);
  void (*product_mod_2_64)(const Product<Word>&);
  void (*product_of_halves)(const Product<Word>&);  // The same, for factors below 2^32.
  // A lane holds 32 elements of F₂. Writes a lane for each panel, with a bit for each column.
  void (*product_mod_2)(const Product<std::uint32_t>&);
  // The same over F₃, where a step takes two lanes: which elements are 1, and which are 2. A bit of
  // the result says whether the entry is 1.
  void (*product_mod_3)(const Product<std::uint32_t>&);

  void (*unpack_32)(const Fields&, std::uint32_t* out);
  void (*unpack_64)(const Fields&, Word* out);
  // Σ field[i] · factors[i], right modulo 2^width.
  Word (*dot_wrapping)(const Fields&, const Word* factors);

  // Reads every entry, and writes number `index` to `out`; bits past its end are arbitrary.
  void (*select_entry)(const Pool&, Word index, Word* out);
  // Bit i of `out` is ⨁_j a[i+j]·x[j], and `a` has x_words + out_words words. Null if portable.
  void (*correlate)(const Word* a, const Word* x, std::size_t x_words, Word* out,
                    std::size_t out_words);
};

// Those of `current_simd()`.
const Kernels& kernels();

namespace portable {
extern const Kernels kernels;
}
namespace avx2 {
extern const Kernels kernels;
}
namespace avx512 {
extern const Kernels kernels;
}

}  // namespace taper::impl
