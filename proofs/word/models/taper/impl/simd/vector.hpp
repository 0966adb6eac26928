// Stands in for the library's header of this name: a vector of one recorded word, and what each
// operation does to one lane. No lane of these depends on another lane of a secret.
#pragma once

#include <algorithm>

#include "taper/impl/word/limbs.hpp"

namespace taper::impl::TAPER_LEVEL {

using Words = Word;
inline constexpr std::size_t vector_words = 1;
#ifdef __AVX512IFMA__
inline constexpr std::size_t vector_registers = 32;
#else
inline constexpr std::size_t vector_registers = 16;
#endif

// A register as its eight elements. They are equal, unless it was loaded from a table.
template <class ElementType>
struct Register {
  using Element = ElementType;

  Register() = default;
  explicit Register(Word lane) { elements.fill(lane); }
  explicit operator Word() const { return elements[0]; }

  Word element(Word index) const {
    Word chosen = 0;
    for (std::size_t i = 0; i < elements.size(); ++i) {
      chosen = chosen | (((index & 7) == i) & elements[i]);
    }
    return chosen;
  }

  std::array<Word, 8> elements;
};

template <class T>
T load(const typename T::Element* from) {
  T loaded;
  std::copy_n(from, loaded.elements.size(), loaded.elements.begin());
  return loaded;
}

inline Words multiply_halves(Words a, Words b) { return (a & 0xffff'ffff) * (b & 0xffff'ffff); }

#ifdef __AVX2__
using HalfWords = HalfWord;

// As signed numbers. With their top bits flipped they are in the same order without a sign.
inline HalfWords mask_if_less(HalfWords a, HalfWords b) {
  return HalfWord((Word{a ^ 0x8000'0000} - Word{b ^ 0x8000'0000}) >> 32);
}
inline HalfWords if_less(HalfWords a, HalfWords b, HalfWords then, HalfWords otherwise) {
  return (mask_if_less(a, b) & then) | (~mask_if_less(a, b) & otherwise);
}
inline HalfWords high_product(HalfWords a, HalfWords b) {
  return HalfWord(Word{a} * Word{b} >> 32);
}
inline HalfWords entry_of_8(const std::uint32_t* entries, HalfWords index) {
  Register<std::uint32_t> table;
  std::copy_n(entries, table.elements.size(), table.elements.begin());
  return HalfWord(table.element(index));
}
inline HalfWords zeros_in_halves(HalfWords a) {
  return HalfWord(Word::of(proofs::word::Kind::leading_zeros, a, 0) - 32);
}
#endif

// NOLINTBEGIN(readability-identifier-naming)
using __m256i = Register<std::uint32_t>;
using __m512i = Register<Word>;

inline constexpr Word low_52 = (Word{1} << 52) - 1;
inline Uint128 product_of_low_52(const __m512i& a, const __m512i& b) {
  return Uint128{Word(a) & low_52} * (Word(b) & low_52);
}
inline Word _mm512_madd52lo_epu64(const __m512i& sum, const __m512i& a, const __m512i& b) {
  return Word(sum) + low_word(product_of_low_52(a, b) & low_52);
}
inline Word _mm512_madd52hi_epu64(const __m512i& sum, const __m512i& a, const __m512i& b) {
  return Word(sum) + low_word(product_of_low_52(a, b) >> 52);
}

inline Word _mm512_lzcnt_epi64(const __m512i& a) {
  return Word::of(proofs::word::Kind::leading_zeros, Word(a), 0);
}

// Bit 3 of the index picks the register.
inline Word _mm512_permutex2var_epi64(const __m512i& first, const __m512i& index,
                                      const __m512i& second) {
  const Word in_first = (Word(index) & 8) == 0;
  return (in_first & first.element(Word(index))) | (~in_first & second.element(Word(index)));
}

// The elements have 32 bits, and each half of the lane is an index.
inline Word _mm256_permutevar8x32_epi32(const __m256i& table, const __m256i& index) {
  return table.element(Word(index)) | (table.element(Word(index) >> 32) << 32);
}
// NOLINTEND(readability-identifier-naming)

}  // namespace taper::impl::TAPER_LEVEL
