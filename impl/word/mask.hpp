// Choosing without branching.
#pragma once

#include "taper/impl/word/word.hpp"

namespace taper::impl {

// All ones or all zeros.
class Mask {
 public:
  // `bit` is 0 or 1.
  static Mask from_bit(Word bit) { return Mask(0 - bit); }
  static Mask if_zero(Word word) { return from_bit(((word | (0 - word)) >> 63) ^ 1); }

  Word bits() const { return bits_; }
  Word select(Word if_set, Word if_clear) const { return if_clear ^ (bits_ & (if_set ^ if_clear)); }
  Mask operator&(Mask other) const { return Mask(bits_ & other.bits_); }

 private:
  // The barrier hides that only two values occur. A compiler that knows it may emit a branch.
  explicit Mask(Word bits) : bits_(hidden_from_compiler(bits)) {}

  Word bits_;
};

}  // namespace taper::impl
