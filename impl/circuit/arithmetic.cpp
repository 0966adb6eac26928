#include "taper/impl/circuit/arithmetic.hpp"

#include <bit>

#include "taper/impl/circuit/earliest.hpp"
#include "taper/impl/circuit/logic.hpp"
#include "taper/params/residues.hpp"

namespace taper::impl {
namespace {

// Sklansky's adder. A span cannot both make a carry and pass one on, so XOR serves for OR.
Wires add_two(const Wires& a, const Wires& b) {
  Gates& gates = *a.gates;
  const Wires half_sums = a ^ b;
  std::vector<Wire> passes = half_sums.bits;
  std::vector<Wire> makes(a.size());
  for (std::size_t i = 0; i + 1 < a.size(); ++i) {
    makes[i] = gates.conjunction(a[i], b[i]);
  }
  const auto join = [&](std::size_t i, std::size_t below) {
    makes[i] = gates.exclusive_or(makes[i], gates.conjunction(passes[i], makes[below]));
    passes[i] = gates.conjunction(passes[i], passes[below]);
  };
  if (gates.style() == Gates::Style::serial) {
    for (std::size_t i = 1; i + 1 < a.size(); ++i) {
      join(i, i - 1);
    }
  } else {
    for (std::size_t span = 1; span < a.size(); span *= 2) {
      for (std::size_t i = span; i + 1 < a.size(); i = (i + 1) | span) {
        join(i, (i & ~(span - 1)) - 1);
      }
    }
  }
  makes.insert(makes.begin(), Wire());
  return half_sums ^ Wires { &gates, makes };
}

// a − b, with the sign as one more wire.
Wires difference(const Wires& a, const Wires& b) {
  return Sum(*a.gates, std::max(a.size(), b.size()) + 1).add(a).subtract(b).total();
}

}  // namespace

Wires number(Gates& gates, const Natural& value) {
  return gates.constant(BitString::from_words(value.words(), value.bit_length()));
}

void Sum::add_bit(std::size_t column, Wire wire) {
  if (column >= columns_.size() || wire.is_zero()) {
    return;
  }
  if (!wire.is_constant()) {
    columns_[column].push_back(gates_->plain(wire));
    return;
  }
  for (bool carries = true; carries && column < constant_.size(); ++column) {
    carries = constant_[column];
    constant_[column] = !carries;
  }
}

// −w = (1 − w) − 1.
void Sum::subtract_bit(std::size_t column, Wire wire) {
  if (wire.is_zero()) {
    return;
  }
  add_bit(column, !wire);
  for (bool borrows = true; borrows && column < constant_.size(); ++column) {
    borrows = !constant_[column];
    constant_[column] = borrows;
  }
}

Sum& Sum::add(const Wires& a, std::size_t shift) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    add_bit(shift + i, a[i]);
  }
  return *this;
}

Sum& Sum::subtract(const Wires& a, std::size_t shift) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    subtract_bit(shift + i, a[i]);
  }
  return *this;
}

Sum& Sum::add_product(const Wires& a, const Wires& b) {
  for (std::size_t i = 0; i < std::min(a.size(), columns_.size()); ++i) {
    if (!a[i].is_zero()) {
      add(and_each(b.slice(0, std::min(b.size(), columns_.size() - i)), a[i]), i);
    }
  }
  return *this;
}

Sum& Sum::subtract_product(const Wires& a, const Wires& b) {
  for (std::size_t i = 0; i < std::min(a.size(), columns_.size()); ++i) {
    subtract(and_each(b.slice(0, std::min(b.size(), columns_.size() - i)), a[i]), i);
  }
  return *this;
}

Sum& Sum::add_signed_product(const Wires& a, const Wires& b) {
  const std::size_t sign = a.size() - 1;
  return add_product(a.slice(0, sign), b).subtract(and_each(b, a[sign]), sign);
}

Wires Sum::total() const {
  Gates& gates = *gates_;
  Wires first{gates_};
  Wires second{gates_};
  std::vector<Wire> carries;
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    std::vector<Wire> wires(constant_[column] ? 1 : 0, Wire::constant(true));
    wires.insert(wires.end(), columns_[column].begin(), columns_[column].end());
    wires.insert(wires.end(), carries.begin(), carries.end());
    carries.clear();
    EarliestFirst queue(std::move(wires), gates.style());
    while (queue.size() > 2) {
      // A half adder on the earliest two of an odd number, so that two are left and no carry
      // ripples.
      const bool is_full = queue.size() % 2 == 0;
      const Wire a = queue.take();
      const Wire b = queue.take();
      const Wire c = is_full ? queue.take() : Wire();
      const Wire either = gates.plain(gates.exclusive_or(a, b));
      queue.put(gates.plain(gates.exclusive_or(either, c)));
      const Wire both = gates.conjunction(a, b);
      if (const Wire carry = gates.exclusive_or(both, gates.conjunction(either, c));
          !carry.is_zero()) {
        carries.push_back(gates.plain(carry));
      }
    }
    first.bits.push_back(queue.size() > 0 ? queue.take() : Wire());
    second.bits.push_back(queue.size() > 0 ? queue.take() : Wire());
  }
  return add_two(first, second);
}

Wire is_at_least(const Wires& a, const Wires& b) { return !difference(a, b).bits.back(); }

Wires modulo_once(const Wires& a, const Natural& q) {
  const std::size_t width = residue_bits(q);
  if (is_power_of_two(q)) {
    return a.slice(0, width);
  }
  const Wires less = difference(a, number(*a.gates, q));
  return choose(less.bits.back(), a.slice(0, width), less.slice(0, width));
}

// Barrett's method: the estimate of a/q is at most 1 too small.
Wires modulo(const Wires& a, const Natural& q) {
  const std::size_t width = residue_bits(q);
  if (is_power_of_two(q) || a.size() <= width) {
    return modulo_once(a, q);
  }
  Gates& gates = *a.gates;
  const Wires reciprocal = number(gates, Ratio(1, q).scaled(a.size()));
  const Wires quotient = Sum(gates, a.size() + reciprocal.size())
                             .add_product(reciprocal, a)
                             .total()
                             .slice(a.size(), reciprocal.size());
  return modulo_once(
      Sum(gates, width + 1).add(a).subtract_product(number(gates, q), quotient).total(), q);
}

int division_steps(std::size_t fraction_bits) {
  return static_cast<int>(std::bit_width(fraction_bits + 2));
}

// A step's two truncations cost the quotient less than 18 units of the last guard bit.
std::size_t division_guard_bits(std::size_t fraction_bits) {
  return std::bit_width(18U * static_cast<unsigned>(division_steps(fraction_bits))) + 1;
}

// With e = 1 − t/2 in [0, ½], x/t = (x/2)(1 + e)(1 + e²)(1 + e⁴)…. The factors left out and the
// truncations lose less than half a unit each, so the quotient is right or 1 too small.
Wires divide(const Wires& x, const Wires& t, std::size_t fraction_bits) {
  Gates& gates = *x.gates;
  const std::size_t guard = division_guard_bits(fraction_bits);
  const std::size_t point = fraction_bits + guard;
  const Wires divisor = t.slice(0, fraction_bits + 2);
  const Wires one = number(gates, 1);
  Wires quotient = Sum(gates, point + 2).add(x.slice(0, fraction_bits + 2), guard - 1).total();
  Wires e = Sum(gates, point).subtract(divisor, guard - 1).total();
  for (int step = 0; step < division_steps(fraction_bits); ++step) {
    quotient = Sum(gates, 2 * point + 2)
                   .add(quotient, point)
                   .add_product(e, quotient)
                   .total()
                   .slice(point, point + 2);
    // e is at most 2^−2^step, and loses that many more wires.
    const std::size_t kept = point + 1 - std::min(point + 1, std::size_t{2} << step);
    e = Sum(gates, point + kept).add_product(e, e).total().slice(point, kept);
  }
  const Wires low = quotient.slice(guard, fraction_bits + 2);
  // x − (low + 1)·t lies in [−t, t).
  const Wire is_too_far = Sum(gates, fraction_bits + 3)
                              .add(x, fraction_bits)
                              .subtract_product(low, divisor)
                              .subtract(divisor)
                              .total()
                              .bits.back();
  return choose(is_too_far, low, Sum(gates, low.size()).add(low).add(one).total());
}

}  // namespace taper::impl
