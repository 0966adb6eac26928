#include "taper/impl/circuit/netlist.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace taper::impl {

std::size_t Netlist::input_bits() const {
  return std::accumulate(input_widths.begin(), input_widths.end(), std::size_t{0});
}

CircuitStats Netlist::stats() const {
  struct Depths {
    std::uint32_t all = 0;
    std::uint32_t ands = 0;
  };
  std::vector<Depths> depths(input_bits());
  depths.reserve(depths.size() + gates.size());
  CircuitStats stats{.gates = gates.size()};
  for (const auto& [a, b, operation] : gates) {
    const std::uint32_t is_and = operation == Operation::conjunction ? 1 : 0;
    const Depths here{std::max(depths[a].all, depths[b].all) + 1,
                      std::max(depths[a].ands, depths[b].ands) + is_and};
    depths.push_back(here);
    stats.and_gates += is_and;
    stats.depth = std::max<std::size_t>(stats.depth, here.all);
    stats.and_depth = std::max<std::size_t>(stats.and_depth, here.ands);
  }
  return stats;
}

std::vector<std::uint64_t> Netlist::simulate(std::span<const std::uint64_t> inputs) const {
  if (inputs.size() != input_bits()) {
    throw std::invalid_argument("a simulation needs one word for each input wire");
  }
  std::vector<std::uint64_t> values(inputs.size() + gates.size());
  auto* next = std::ranges::copy(inputs, values.data()).out;
  for (const auto& [a, b, operation] : gates) {
    const std::uint64_t other = operation == Operation::inversion ? ~std::uint64_t{0} : values[b];
    *next++ = operation == Operation::conjunction ? values[a] & other : values[a] ^ other;
  }
  std::vector<std::uint64_t> result;
  result.reserve(outputs.size());
  for (const std::uint32_t wire : outputs) {
    result.push_back(values[wire]);
  }
  return result;
}

}  // namespace taper::impl
