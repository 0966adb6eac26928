// Lemma 8, on the library's own evaluate_padded.
#include <fmt/format.h>

#include "taper/impl/tree/pad_kernel.hpp"
#include "taper/proofs/solver/axioms.hpp"
#include "taper/proofs/tree/symbolic_bits.hpp"
#include "taper/proofs/tree/tree.hpp"

namespace taper::proofs {
namespace {

Obligation pad_is_bijection(const FamilyShape& shape, const LevelShape& level) {
  return {
      .id = fmt::format("lemma-8/bijection-{}", level.out_bits),
      .statement = fmt::format("For every family, any {} of its {}-bit keys and any {} inputs, the "
                               "shipped wrapper is one-to-one from pads to outputs of the same "
                               "length. So a uniform state gives a uniform output.",
                               level.keys, shape.key_bits, level.inputs),
      .parameters = fmt::format("any family, output bits = {}", level.out_bits),
      .twin = "the wrapper's XOR is an OR",
      .logic = "QF_UFBV",
      .state =
          [=](Lemma& lemma) {
            const UninterpretedFamily family(lemma, shape, level.keys, level.inputs);
            const auto keys = SymbolicBits::any(lemma, "keys", level.keys * shape.key_bits);
            const auto entry = SymbolicBits::any(lemma, "entry", level.inputs * shape.input_bits);
            const auto output = [&](const SymbolicBits& pad) {
              return impl::evaluate_padded(family, level, keys.then(pad).broken_in(lemma), entry);
            };
            const auto pad = SymbolicBits::any(lemma, "pad", level.out_bits);
            const auto other = SymbolicBits::any(lemma, "other_pad", level.out_bits);
            lemma.conclude((output(pad).term ^ output(other).term ^ pad.term ^ other.term) == 0,
                           "the outputs differ in just the bits in which the pads do");
          },
      .axioms = {axioms::uniform_bijection()}};
}

}  // namespace

void add_pad(Obligations& all) {
  const std::vector<std::pair<FamilyShape, LevelShape>> sizes = {
      {{1, 1, 1}, {1, 1, 1}},
      {{31, 64, 1}, {32, 1, 32}},  // The paper's shape at λ = 1024.
      {{13, 7, 5}, {3, 6, 77}},
      {{512, 1024, 128}, {2, 4, 1024}},
      {{512, 1024, 128}, {1, 61, 7808}}};  // The first level of altmod-wide.
  for (const auto& [shape, level] : sizes) {
    add(all, pad_is_bijection(shape, level));
  }
}

}  // namespace taper::proofs
