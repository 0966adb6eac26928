// A finished Boolean circuit.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace taper::impl {

enum class Operation : std::uint8_t { exclusive_or, conjunction, inversion };

struct Gate {
  std::uint32_t a = 0;
  std::uint32_t b = 0;  // Equal to `a` in an inversion.
  Operation operation = Operation::exclusive_or;
};

struct CircuitStats {
  std::size_t gates = 0;
  std::size_t and_gates = 0;
  std::size_t depth = 0;  // Every XOR, AND and INV counts 1.
  std::size_t and_depth = 0;
};

// The inputs' bits are the first wires, and each gate in turn drives the next. Every gate leads to
// an output, and every output has a gate of its own.
struct Netlist {
  std::vector<std::size_t> input_widths;
  std::vector<Gate> gates;
  std::vector<std::uint32_t> outputs;

  std::size_t input_bits() const;
  CircuitStats stats() const;
  // 64 evaluations at once: a word for each input wire in, and one for each output out.
  std::vector<std::uint64_t> simulate(std::span<const std::uint64_t> inputs) const;
};

}  // namespace taper::impl
