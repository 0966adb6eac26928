// Reading runs of fields of any width straight from a packed string.
#pragma once

#include "taper/impl/simd/kernels.hpp"
#include "taper/impl/simd/vector.hpp"

namespace taper::impl::TAPER_LEVEL {

// Calls `one(i, field)` on each field, or `eight(i, fields)` on those from i on. The bits above a
// field's width are arbitrary.
template <class One, class Eight>
void for_each_field(const Fields& fields, const One& one, [[maybe_unused]] const Eight& eight) {
  const auto [bytes, readable, offset, width, count] = fields;
  // Eight fields take `width` bytes, so each group of eight lies in its bytes as the first does.
  const bool within_a_word = width <= 57 || (width % 8 == 0 && offset % 8 == 0);
  std::size_t i = 0;
#ifdef __AVX512IFMA__
  if (within_a_word) {
    const Words starts = offset % 8 + width * Words{0, 1, 2, 3, 4, 5, 6, 7};
    const auto spread = __m512i((starts >> 3) * 0x0101'0101'0101'0101 + 0x0706'0504'0302'0100);
    // A group reads 64 bytes, and fetches ahead.
    constexpr std::size_t ahead = 4096;
    const bool ample = offset / 8 + (count / 8) * width + ahead + 64 <= readable;
    for (std::size_t at = offset / 8; i + 8 <= count && (ample || at + 64 <= readable);
         i += 8, at += width) {
      __builtin_prefetch(bytes + at + (ample ? ahead : 0));
      eight(i, Words(_mm512_maskz_permutexvar_epi8(~Word{0}, spread, load<__m512i>(bytes + at))) >>
                   (starts & 7));
    }
  }
#endif
  std::size_t bit = offset + i * width;
  for (; within_a_word && i < count && bit / 8 + 8 <= readable; ++i, bit += width) {
    one(i, load<Word>(bytes + bit / 8) >> (bit % 8));
  }
  for (; i < count; ++i, bit += width) {
    Uint128 window = 0;
    if (bit / 8 + sizeof window <= readable) {
      window = load<Uint128>(bytes + bit / 8);
    } else {
      __builtin_memcpy(&window, bytes + bit / 8, readable - bit / 8);
    }
    one(i, static_cast<Word>(window >> (bit % 8)));
  }
}

template <class Lane>
[[gnu::flatten]] void unpack(const Fields& fields, Lane* out) {
  using Narrowed [[gnu::vector_size(vector_words * sizeof(Lane))]] = Lane;
  const Word mask = ~Word{0} >> (64 - fields.width);
  for_each_field(
      fields, [=](std::size_t i, Word field) { out[i] = static_cast<Lane>(field & mask); },
      [=](std::size_t i, Words group) {
        store(out + i, __builtin_convertvector(group & mask, Narrowed));
      });
}

[[gnu::flatten]] inline Word dot_wrapping(const Fields& fields, const Word* factors) {
  Word sum = 0;
  Words sums{};
  for_each_field(
      fields, [&](std::size_t i, Word field) { sum += field * factors[i]; },
      [&](std::size_t i, Words group) { sums += group * load<Words>(factors + i); });
  for (std::size_t lane = 0; lane < vector_words; ++lane) {
    sum += sums[lane];
  }
  return sum;
}

}  // namespace taper::impl::TAPER_LEVEL
