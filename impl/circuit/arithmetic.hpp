// Arithmetic on wires, in logarithmic depth; division takes its square.
#pragma once

#include "taper/base/number.hpp"
#include "taper/impl/circuit/gates.hpp"

namespace taper::impl {

Wires number(Gates& gates, const Natural& value);

// Any number of terms modulo 2^width: full adders bring each column down to two wires, and one
// parallel-prefix adder ends it.
class Sum {
 public:
  Sum(Gates& gates, std::size_t width) : gates_(&gates), columns_(width), constant_(width) {}

  Sum& add(const Wires& a, std::size_t shift = 0);
  Sum& subtract(const Wires& a, std::size_t shift = 0);
  Sum& add_product(const Wires& a, const Wires& b);
  Sum& subtract_product(const Wires& a, const Wires& b);
  // For an `a` in two's complement.
  Sum& add_signed_product(const Wires& a, const Wires& b);
  Wires total() const;

 private:
  void add_bit(std::size_t column, Wire wire);
  void subtract_bit(std::size_t column, Wire wire);

  Gates* gates_;
  std::vector<std::vector<Wire>> columns_;
  std::vector<bool> constant_;
};

Wire is_at_least(const Wires& a, const Wires& b);
// ⌈log₂ q⌉ wires, for any a; and for an a below 2q.
Wires modulo(const Wires& a, const Natural& q);
Wires modulo_once(const Wires& a, const Natural& q);

// ⌊x/t⌋ with that many fraction bits, as x in [1, 4) and t in [1, 2] have.
Wires divide(const Wires& x, const Wires& t, std::size_t fraction_bits);
int division_steps(std::size_t fraction_bits);
std::size_t division_guard_bits(std::size_t fraction_bits);

}  // namespace taper::impl
