// Reading runs of fields of any width straight from a packed string.
#pragma once

#include "taper/impl/family/dispatch.hpp"
#include "taper/impl/simd/vector.hpp"

namespace taper::impl::TAPER_LEVEL {

#ifdef __AVX2__
// Brings a register of fields into lanes. A shuffle of AVX2 stays within 16 bytes, so each half of
// its register has a load of its own.
template <class Lane, class Vector>
class Spreader {
 public:
  static constexpr std::size_t size = vector_bytes / sizeof(Lane);

  // For fields from that bit on.
  Spreader(std::size_t offset, std::size_t width)
      : first_(offset / 8), second_((offset + size / 2 * width) / 8) {
    for (std::size_t lane = 0; lane < size; ++lane) {
      const std::size_t loaded_from = vector_bytes == 32 && lane >= size / 2 ? second_ : first_;
      shifts_[lane] = static_cast<Lane>(offset + lane * width - 8 * loaded_from);
    }
    order_ = (shifts_ >> 3) * static_cast<Lane>(0x0101'0101'0101'0101) +
             static_cast<Lane>(0x0706'0504'0302'0100);
    shifts_ &= 7;
  }

  Vector at(const std::uint8_t* bytes) const {
#ifdef __AVX512IFMA__
    return Vector(_mm512_maskz_permutexvar_epi8(~Word{0}, __m512i(order_),
                                                load<__m512i>(bytes + first_))) >>
           shifts_;
#else
    const __m256i halves =
        _mm256_set_m128i(load<__m128i>(bytes + second_), load<__m128i>(bytes + first_));
    return Vector(_mm256_shuffle_epi8(halves, __m256i(order_))) >> shifts_;
#endif
  }

 private:
  std::size_t first_;
  std::size_t second_;
  Vector order_{};
  Vector shifts_{};
};
#endif

// Calls `one(i, field)` on each field, or `group(i, fields)` on a Vector of those from i on. The
// bits above a field's width are arbitrary.
template <class Lane, class Vector, class One, class Group>
void for_each_field(const Fields& fields, const One& one, [[maybe_unused]] const Group& group) {
  const auto [bytes, readable, offset, width, count] = fields;
  std::size_t i = 0;
#ifdef __AVX2__
  // Eight fields take whole bytes, so each run lies in its bytes as the first does.
  constexpr std::size_t size = Spreader<Lane, Vector>::size;
  constexpr std::size_t run = size < 8 ? 8 : size;
  if (fits_after_a_byte_offset(width, offset, 8 * sizeof(Lane))) {
    const Spreader<Lane, Vector> first(offset % 8, width);
    const Spreader<Lane, Vector> second(offset % 8 + size * width, width);
    // A run reads within that many bytes, and fetches ahead.
    constexpr std::size_t reach = 64;
    constexpr std::size_t ahead = 4096;
    const bool ample = (offset + count * width) / 8 + ahead + reach <= readable;
    for (std::size_t at = offset / 8; i + run <= count && (ample || at + reach <= readable);
         i += run, at += run / 8 * width) {
      __builtin_prefetch(bytes + at + (ample ? ahead : 0));
      group(i, first.at(bytes + at));
      if constexpr (size < run) {
        group(i + size, second.at(bytes + at));
      }
    }
  }
#endif
  const bool within_a_word = fits_after_a_byte_offset(width, offset, 64);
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
  for_each_field<Word, Words>(
      fields, [=](std::size_t i, Word field) { out[i] = static_cast<Lane>(field & mask); },
      [=](std::size_t i, Words group) {
        store(out + i, __builtin_convertvector(group & mask, Narrowed));
      });
}

template <class Lane, class Vector>
[[gnu::flatten]] Word dot_wrapping(const Fields& fields, const Lane* factors) {
  Word sum = 0;
  Vector sums{};
  for_each_field<Lane, Vector>(
      fields, [&](std::size_t i, Word field) { sum += field * factors[i]; },
      [&](std::size_t i, Vector group) { sums += group * load<Vector>(factors + i); });
  for (std::size_t lane = 0; lane < vector_bytes / sizeof(Lane); ++lane) {
    sum += sums[lane];
  }
  return sum;
}

}  // namespace taper::impl::TAPER_LEVEL
