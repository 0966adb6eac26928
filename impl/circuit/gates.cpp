#include "taper/impl/circuit/gates.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "taper/base/error.hpp"

namespace taper::impl {
namespace {

std::uint64_t scramble(std::uint64_t word) {
  word = (word ^ (word >> 32)) * 0xd6e8'feb8'6659'fd93;
  word = (word ^ (word >> 32)) * 0xd6e8'feb8'6659'fd93;
  return word ^ (word >> 32);
}

std::uint64_t mix(Operation operation, std::uint64_t a, std::uint64_t b) {
  return scramble(scramble(3 * a + static_cast<std::uint64_t>(operation) + 1) + b);
}

[[noreturn]] void refuse_size() {
  throw InputError(fmt::format("the circuit is past the limit of {} gates", max_gates));
}

// Drops the gates that lead to no output.
void sweep(Netlist& netlist) {
  const auto first = static_cast<std::uint32_t>(netlist.input_bits());
  std::vector<std::uint32_t> renamed(first + netlist.gates.size());
  for (const std::uint32_t wire : netlist.outputs) {
    renamed[wire] = 1;
  }
  for (std::size_t i = netlist.gates.size(); i-- > 0;) {
    if (renamed[first + i] != 0) {
      renamed[netlist.gates[i].a] = renamed[netlist.gates[i].b] = 1;
    }
  }
  std::uint32_t next = 0;
  for (std::size_t wire = 0; wire < renamed.size(); ++wire) {
    if (wire >= first && renamed[wire] != 0) {
      const auto [a, b, operation] = netlist.gates[wire - first];
      netlist.gates[next - first] = {renamed[a], renamed[b], operation};
    }
    renamed[wire] = wire < first || renamed[wire] != 0 ? next++ : 0;
  }
  netlist.gates.resize(next - first);
  for (std::uint32_t& wire : netlist.outputs) {
    wire = renamed[wire];
  }
}

}  // namespace

void check_wires(std::size_t count) {
  if (count > max_input_wires) {
    throw InputError(fmt::format("the circuit has {} bits of key and input; the limit is {}", count,
                                 max_input_wires));
  }
}

Wires Wires::slice(std::size_t offset, std::size_t count) const {
  Wires part{gates};
  part.bits.resize(count);
  if (offset < size()) {
    std::copy_n(&bits[offset], std::min(count, size() - offset), part.bits.begin());
  }
  return part;
}

Wires Wires::operator^(const Wires& other) const {
  Wires sum = *this;
  for (std::size_t i = 0; i < size(); ++i) {
    sum.bits[i] = gates->exclusive_or(bits[i], other[i]);
  }
  return sum;
}

Wires Gates::input(std::size_t width) {
  if (made_ != 0) {
    throw std::logic_error("an input was declared after a gate");
  }
  check_wires(input_bits_ + width);
  netlist_.input_widths.push_back(width);
  Wires wires{this};
  wires.bits.reserve(width);
  while (wires.size() < width) {
    wires.bits.push_back({++input_bits_});
  }
  return wires;
}

Wires Gates::constant(const BitString& bits) {
  check_wires(bits.size());
  Wires wires{this};
  wires.bits.reserve(bits.size());
  for (std::size_t i = 0; i < bits.size(); ++i) {
    wires.bits.push_back(Wire::constant(bits.bit(i) != 0));
  }
  return wires;
}

Wire Gates::exclusive_or(Wire a, Wire b) {
  count_step();
  Wire sum = a.is_constant() ? b : a;
  if (a.node == b.node) {
    sum = Wire();
  } else if (!a.is_constant() && !b.is_constant()) {
    sum = make(Operation::exclusive_or, a, b);
  }
  sum.inverted = a.inverted != b.inverted;
  return sum;
}

Wire Gates::conjunction(Wire a, Wire b) {
  count_step();
  if (a.is_zero() || b.is_zero() || (a.node == b.node && a.inverted != b.inverted)) {
    return {};
  }
  if (a.is_constant() || b.is_constant() || a.node == b.node) {
    return a.is_constant() ? b : a;
  }
  const Wire first = plain(a);
  const Wire second = plain(b);
  return first.node == second.node ? first : make(Operation::conjunction, first, second);
}

Wire Gates::plain(Wire a) {
  return a.inverted && !a.is_constant() ? make(Operation::inversion, a, a) : a;
}

std::size_t Gates::depth_of(const Wires& outputs) {
  std::uint32_t depth = 0;
  for (const Wire wire : outputs.bits) {
    // As `finish` has them: a constant takes an XOR, and a copy of an input two inversions.
    const std::uint32_t inversion = wire.inverted ? 1 : 0;
    const std::uint32_t of_an_input = wire.is_constant() ? 1 + inversion : 2 - inversion;
    depth = std::max(depth, wire.depth == 0 ? of_an_input : wire.depth + inversion);
  }
  return depth;
}

Netlist Gates::finish(const Wires& outputs) {
  if (mode_ != Mode::build) {
    throw std::logic_error("a circuit that was only measured has no gates");
  }
  const auto add = [&](const Gate& gate) {
    netlist_.gates.push_back(gate);
    return static_cast<std::uint32_t>(input_bits_ + netlist_.gates.size() - 1);
  };
  std::vector<Wire> wires;
  wires.reserve(outputs.size());
  for (const Wire wire : outputs.bits) {
    wires.push_back(plain(wire));
  }
  table_ = std::vector<std::uint32_t>();
  std::vector<bool> taken(input_bits_ + netlist_.gates.size());
  for (const Wire wire : wires) {
    auto index = static_cast<std::uint32_t>(wire.node - 1);
    if (wire.is_constant()) {
      index = add({0, 0, Operation::exclusive_or});
      index = wire.inverted ? add({index, index, Operation::inversion}) : index;
    } else if (index < input_bits_) {
      index = add({index, index, Operation::inversion});
      index = add({index, index, Operation::inversion});
    } else if (taken[index]) {
      index = add(Gate(netlist_.gates[index - input_bits_]));
    } else {
      taken[index] = true;
    }
    netlist_.outputs.push_back(index);
  }
  sweep(netlist_);
  return std::exchange(netlist_, {});
}

Wire Gates::make(Operation operation, Wire a, Wire b) {
  if (++made_ > max_gates) {
    refuse_size();
  }
  const auto [low, high] = std::minmax(a.node, b.node);
  // Unstored, a gate is named by a hash of what it computes, so that equal gates are still seen.
  const std::uint64_t node =
      mode_ == Mode::measure
          ? mix(operation, low, high) | (std::uint64_t{1} << 63)
          : input_bits_ + find_or_add({static_cast<std::uint32_t>(low - 1),
                                       static_cast<std::uint32_t>(high - 1), operation});
  return {node, std::max(a.depth, b.depth) + 1, false};
}

std::uint32_t Gates::find_or_add(const Gate& gate) {
  std::vector<Gate>& gates = netlist_.gates;
  const auto slot_of = [&](const Gate& wanted) -> std::uint32_t& {
    for (std::size_t i = mix(wanted.operation, wanted.a, wanted.b);; ++i) {
      std::uint32_t& slot = table_[i & (table_.size() - 1)];
      if (slot == 0 || (gates[slot - 1].a == wanted.a && gates[slot - 1].b == wanted.b &&
                        gates[slot - 1].operation == wanted.operation)) {
        return slot;
      }
    }
  };
  if (2 * gates.size() >= table_.size()) {
    table_.assign(std::max<std::size_t>(1024, 4 * table_.size()), 0);
    for (std::uint32_t i = 0; i < gates.size(); ++i) {
      slot_of(gates[i]) = i + 1;
    }
  }
  std::uint32_t& slot = slot_of(gate);
  if (slot == 0) {
    gates.push_back(gate);
    slot = static_cast<std::uint32_t>(gates.size());
  }
  return slot;
}

// Folding makes no gate but takes time, so it has a limit too.
void Gates::count_step() {
  if (++steps_ > 4 * max_gates) {
    refuse_size();
  }
}

}  // namespace taper::impl
