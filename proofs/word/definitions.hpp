// The kernels' proofs leave truncation, powers of two and whole logarithms to axioms. Here each is
// replaced by its definition, so that the word code is held to the very terms that those proofs
// use. This is trusted code.
#pragma once

#include "taper/proofs/solver/terms.hpp"

namespace taper::proofs::word {

// That the integer `value` meets the definition of `logarithm`, which only one does. That is an
// application of leading_zeros, floor_log4 or boost.
expr is_value_of(const expr& logarithm, const expr& value);

// A power of two is written out as a shift for each bit of its exponent, counted from `base`. The
// order changes no value, but Z3 is far quicker if it is the code's.
struct Exponents {
  enum class Order { up_from_high_bit, up_from_low_bit, down_from_low_bit };

  int base = 0;
  int bits = 0;
  Order order = Order::up_from_low_bit;
};

// Implies the formula: it is false where an exponent has more bits.
expr as_conclusion(const expr& formula, const Exponents& exponents);
// Follows from the formula: it is true there.
expr as_hypothesis(const expr& formula, const Exponents& exponents);

}  // namespace taper::proofs::word
