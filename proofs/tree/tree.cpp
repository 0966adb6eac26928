// Lemma 11, on the library's own evaluate_trees, and Lemma 9's sum.
#include "taper/proofs/tree/tree.hpp"

#include "taper/impl/tree/tree_kernel.hpp"
#include "taper/proofs/solver/axioms.hpp"
#include "taper/proofs/tree/symbolic_bits.hpp"

namespace taper::proofs {
namespace {

// A level's family, which also notes the keys that it is given.
struct WatchedFamily {
  const FamilyShape& shape() const { return family.shape(); }
  SymbolicBits evaluate(const SymbolicBits& keys, const SymbolicBits& inputs) const {
    seen->push_back(keys);
    return family.evaluate(keys, inputs);
  }
  UninterpretedFamily family;
  std::vector<SymbolicBits>* seen;
};

// The first state has as many bits as all the levels' family keys and the output together.
Obligation levels_compose() {
  return {.id = "lemma-11/levels-compose",
          .statement =
              "For any families, pools and path, the shipped tree maps its state one-to-one to the "
              "levels' family keys and the output, which together are as long. So a uniform state "
              "gives a uniform output.",
          .parameters = "any families, 3 levels, 22-bit state",
          .twin = "each XOR of the tree is an OR",
          .logic = "QF_UFBV",
          .state =
              [](Lemma& lemma) {
                TreeOf<FamilyShape> shapes{
                    4,
                    1,
                    1,
                    {{{5, 2, 7}, {.keys = 2}}, {{3, 2, 4}, {.keys = 1}}, {{2, 2, 3}, {.keys = 2}}}};
                fit_levels(shapes, 5);
                const TreeLayout layout(shapes);
                std::vector<SymbolicBits> seen;
                auto level = shapes.levels.begin();
                const auto design = shapes.over([&](const FamilyShape& shape) {
                  const LevelShape& sizes = level++->shape;
                  return std::make_shared<WatchedFamily>(
                      WatchedFamily{{lemma, shape, sizes.keys, sizes.inputs}, &seen});
                });
                const auto x = SymbolicBits::any(lemma, "x", shapes.input_bits);
                const auto rest = SymbolicBits::any(lemma, "hash_key_and_pools",
                                                    layout.tree_bits - layout.hash_offset);
                const auto keys_and_output = [&](const SymbolicBits& state) {
                  const SymbolicBits key = state.then(rest).broken_in(lemma);
                  SymbolicBits all =
                      impl::evaluate_trees(SymbolicStrings(), design, layout, key, 0, x);
                  for (const SymbolicBits& keys : std::exchange(seen, {})) {
                    all = all.then(keys);
                  }
                  lemma.conclude(lemma.context().bool_val(all.size() == state.size()),
                                 "the lengths are equal");
                  return all.term;
                };
                const auto state = SymbolicBits::any(lemma, "state", layout.hash_offset);
                const auto other = SymbolicBits::any(lemma, "other_state", layout.hash_offset);
                lemma.given(state.term != other.term);
                const expr first = keys_and_output(state);
                lemma.conclude(first != keys_and_output(other),
                               "the levels' keys or the outputs differ");
              },
          .axioms = {axioms::uniform_bijection()},
          .is_small = true};
}

// With d(λ)/log λ non-decreasing, halving log λ at least halves d.
Obligation geometric_sum() {
  return {.id = "lemma-9/geometric-sum",
          .statement =
              "If d(lambda) / log lambda does not decrease, the levels' depths add up to at most 2 "
              "d(lambda).",
          .parameters = "any number of levels",
          .twin = "d itself does not decrease, and no more",
          .logic = "QF_NRA",
          .state =
              [](Lemma& lemma) {
                const expr first =
                    lemma.real("first", 0, Lemma::unbounded, "d(lambda), the first level's depth");
                const expr log = lemma.real("log", 1, Lemma::unbounded, "log lambda^(i)");
                const expr depth = lemma.real("depth", 0, first, "level i's depth");
                const expr above = lemma.real("above", 0, 2 * (first - depth),
                                              "the levels before i, by the hypothesis");
                const expr next = lemma.real("next", 0, depth, "level i + 1's depth");
                if (!lemma.broken()) {
                  lemma.given(next / (log / 2) <= depth / log);
                }
                lemma.conclude(above + depth <= 2 * (first - next),
                               "the levels so far and twice the next are at most 2 d(lambda)");
              },
          .axioms = {axioms::induction()}};
}

}  // namespace

void add_tree(Obligations& all) {
  for (const auto obligation : {levels_compose, geometric_sum}) {
    add(all, obligation());
  }
}

}  // namespace taper::proofs
