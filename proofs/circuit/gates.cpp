// The gates of the adder, the multiplier and the divider against Z3's own arithmetic, and those
// of the sampler's last step.
#include <algorithm>

#include <fmt/format.h>

#include "taper/impl/circuit/arithmetic.hpp"
#include "taper/impl/circuit/circuit.hpp"
#include "taper/impl/circuit/sampler.hpp"
#include "taper/impl/sampler/fixed/arithmetic.hpp"
#include "taper/proofs/circuit/circuit.hpp"
#include "taper/proofs/solver/lemma.hpp"

namespace taper::proofs {
namespace {

using impl::Operation;
using impl::Sum;
using impl::Wires;

struct Operands {
  expr a;
  expr b;
  expr result;
};

// The built circuit of `operation` on two inputs. In the twin its last AND is an XOR.
Operands on_symbols(Lemma& lemma, unsigned width,
                    const std::function<Wires(const Wires&, const Wires&)>& operation) {
  impl::Netlist netlist = impl::build_circuit([&](impl::Gates& gates) {
    const Wires a = gates.input(width);
    return operation(a, gates.input(width));
  });
  if (lemma.broken()) {
    std::ranges::find(netlist.gates.rbegin(), netlist.gates.rend(), Operation::conjunction,
                      &impl::Gate::operation)
        ->operation = Operation::exclusive_or;
  }
  const expr a = lemma.symbol("a", lemma.context().bv_sort(width));
  const expr b = lemma.symbol("b", lemma.context().bv_sort(width));
  std::vector<expr> wires;
  wires.reserve(netlist.input_bits() + netlist.gates.size());
  for (unsigned i = 0; i < 2 * width; ++i) {
    wires.push_back((i < width ? a : b).extract(i % width, i % width) == 1);
  }
  // A symbol for each gate keeps the script flat.
  for (const auto& [x, y, kind] : netlist.gates) {
    const expr binary =
        kind == Operation::conjunction ? wires[x] && wires[y] : wires[x] != wires[y];
    wires.push_back(
        lemma.defined("wire", kind == Operation::inversion ? !wires[x] : binary, "a gate"));
  }
  z3::expr_vector bits(lemma.context());
  for (std::size_t i = netlist.outputs.size(); i-- > 0;) {
    bits.push_back(z3::ite(wires[netlist.outputs[i]], lemma.context().bv_val(1, 1),
                           lemma.context().bv_val(0, 1)));
  }
  return {a, b, z3::concat(bits)};
}

Obligation adder(unsigned width) {
  return {.id = "lemma-17/adder",
          .statement = "The built gates of the parallel-prefix adder add and subtract.",
          .parameters = fmt::format("the adder at {} bits", width),
          .twin = "one AND is an XOR",
          .logic = "QF_BV",
          .state =
              [=](Lemma& lemma) {
                const auto [a, b, result] =
                    on_symbols(lemma, width, [&](const Wires& x, const Wires& y) {
                      Wires both = Sum(*x.gates, width).add(x).add(y).total();
                      both.append(Sum(*x.gates, width).add(x).subtract(y).total());
                      return both;
                    });
                lemma.conclude(result == z3::concat(a - b, a + b), "the sum and the difference");
              },
          .is_small = true};
}

Obligation multiplier(unsigned width) {
  return {.id = "lemma-17/multiplier",
          .statement = "The built gates of the carry-save multiplier multiply.",
          .parameters = fmt::format("the multiplier at {} bits", width),
          .twin = "one AND is an XOR",
          .logic = "QF_BV",
          .state =
              [=](Lemma& lemma) {
                const auto [a, b, result] =
                    on_symbols(lemma, width, [&](const Wires& x, const Wires& y) {
                      return Sum(*x.gates, std::size_t{2} * width).add_signed_product(x, y).total();
                    });
                lemma.conclude(result == z3::sext(a, width) * z3::zext(b, width),
                               "a signed times an unsigned number");
              },
          .is_small = true};
}

Obligation divider(unsigned fraction_bits) {
  return {
      .id = "lemma-17/divider",
      .statement =
          "The built gates of the reciprocal iteration and its correction give the exact floor.",
      .parameters = fmt::format("the divider at {} fraction bits", fraction_bits),
      .twin = "one AND is an XOR",
      .logic = "QF_BV",
      .state =
          [=](Lemma& lemma) {
            const auto [x, t, result] = on_symbols(
                lemma, fraction_bits + 2,
                [&](const Wires& a, const Wires& b) { return impl::divide(a, b, fraction_bits); });
            const int one = 1 << fraction_bits;
            lemma.given(z3::uge(x, one) && z3::uge(t, one) && z3::ule(t, 2 * one));
            lemma.conclude(z3::zext(result, fraction_bits) ==
                               z3::udiv(z3::concat(x, lemma.context().bv_val(0, fraction_bits)),
                                        z3::zext(t, fraction_bits)),
                           "the quotient, rounded down");
          },
      .is_small = true};
}

// The second operand is not used.
Obligation rounding(const SamplerParams& params) {
  return {.id = "claim-2/gates",
          .statement =
              "With the circuit's own operations, the shipped rounded_stage takes every gaussian "
              "to the integer nearest to its product with the truncated sigma.",
          .parameters = fmt::format("gates at sigma = {}, ", params.sigma.to_string()),
          .twin = "one AND is an XOR",
          .logic = "QF_BV",
          .state =
              [=](Lemma& lemma) {
                const auto kappa = static_cast<unsigned>(params.kappa);
                const auto [gaussian, unused, result] = on_symbols(
                    lemma, kappa + impl::integer_bits, [&](const Wires& a, const Wires& /*b*/) {
                      return impl::rounding_gates(params, a);
                    });
                const unsigned width = result.get_sort().bv_size() + 2 * kappa;
                const auto whole = [&](const spec::Integer& value) {
                  return lemma.context().bv_val(value.str().c_str(), width);
                };
                const spec::Integer sigma =
                    spec::floor(spec::to_rational(params.sigma) * spec::pow2(params.kappa));
                const expr product =
                    whole(sigma) * z3::sext(gaussian, width - gaussian.get_sort().bv_size());
                const expr excess =
                    z3::concat(result, lemma.context().bv_val(0, 2 * kappa)) - product;
                const expr half = whole(spec::pow2(2 * params.kappa - 1));
                lemma.conclude(-half < excess && excess <= half,
                               "the result is the integer nearest to the product, a tie going up");
              },
          .is_small = true};
}

}  // namespace

void add_gates(Obligations& all) {
  add(all, adder(24));
  add(all, multiplier(5));
  add(all, divider(3));
  for (const SamplerParams& params : {SamplerParams{8, Ratio(5, 4)}, {128, Ratio(4)}}) {
    add_at(all, params.kappa, rounding(params));
  }
}

}  // namespace taper::proofs
