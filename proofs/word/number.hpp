// How a number lies in words. This is the statement's side, and takes nothing from the code.
#pragma once

#include <algorithm>

#include "taper/proofs/solver/terms.hpp"

namespace taper::proofs::word {

struct Layout {
  int bits;  // In all.
  int limb_bits = 64;
  int point = 0;           // The words hold the number times 2^point.
  bool is_signed = false;  // In two's complement.
  int zeros = 0;           // Low bits that an operand is known to have clear.
  int least_words = 0;     // If it has more words than its bits need.

  int words() const { return std::max(least_words, (bits + limb_bits - 1) / limb_bits); }
  // The bits of that word that can be set are those from `low` up to `high`.
  int low(int word) const { return std::clamp(zeros - word * limb_bits, 0, high(word)); }
  int high(int word) const { return std::clamp(bits - word * limb_bits, 0, limb_bits); }
};

inline constexpr Layout one_word{.bits = 64};
inline constexpr Layout signed_word{.bits = 64, .is_signed = true};

class Number {
 public:
  Number(const Layout& layout, std::vector<expr> words)
      : layout_(layout), words_(std::move(words)) {}

  const std::vector<expr>& words() const { return words_; }
  expr whole() const { return sum_from(0); }              // The number times 2^point.
  expr steps() const { return sum_from(layout_.zeros); }  // The same without the layout's zeros.
  expr value() const;

  // That its words are within their bits.
  expr is_well_formed() const;
  // That, and that it equals `term`.
  expr is(const expr& term) const;
  // The same for a truncation, by its definition: it is `steps` steps of the grid, and less than a
  // step below the argument.
  expr is_truncation(const expr& term, const expr& steps) const;

 private:
  expr sum_from(int bit) const;

  Layout layout_;
  std::vector<expr> words_;
};

// A call's results, to be read in order.
class Results {
 public:
  explicit Results(std::vector<expr> words) : words_(std::move(words)) {}

  Number next(const Layout& layout);

 private:
  std::vector<expr> words_;
  std::size_t read_ = 0;
};

inline expr whole_number(z3::context& context, const spec::Integer& value) {
  return context.int_val(value.str().c_str());
}

}  // namespace taper::proofs::word
