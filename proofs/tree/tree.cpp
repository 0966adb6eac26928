// Lemmas 2 and 11, on the library's own toeplitz_hash and evaluate_trees, and Lemma 9's sum.
#include "taper/proofs/tree/tree.hpp"

#include <fmt/core.h>

#include "taper/impl/tree/tree_kernel.hpp"
#include "taper/proofs/axioms.hpp"
#include "taper/proofs/tree/symbolic_bits.hpp"

namespace taper::proofs {
namespace {

struct SymbolicStrings {
  static SymbolicBits masked(const SymbolicBits& bits, const SymbolicBits& bit) {
    return {z3::ite(bit.term == 1, bits.term, bits.term & 0)};
  }
  SymbolicBits hash(const SymbolicBits& key, const SymbolicBits& x, std::size_t size) const {
    return impl::toeplitz_hash(*this, key, x, size);
  }
  static SymbolicBits select(const SymbolicBits& key, std::size_t offset, std::size_t entry_bits,
                             const SymbolicBits& index) {
    expr entry = key.slice(offset, entry_bits).term;
    for (int i = 1; i < 1 << index.size(); ++i) {
      entry = z3::ite(index.term == i, key.slice(offset + i * entry_bits, entry_bits).term, entry);
    }
    return {entry};
  }
};

// With j the lowest bit at which two inputs differ, a's window of t bits at j and b are 2t bits of
// key. For any values of the others, they map one-to-one to the two hashes.
void hash_is_pairwise_independent(Lemma& lemma, std::size_t n, std::size_t t) {
  const auto x = SymbolicBits::any(lemma, "x", n);
  const auto other_x = SymbolicBits::any(lemma, "other_x", n);
  const auto key = SymbolicBits::any(lemma, "key", hash_shape(n, t).key_bits);
  const auto other_key = SymbolicBits::any(lemma, "other_key", key.size());
  lemma.assume(x.term != other_x.term && key.term != other_key.term, "two inputs and two keys");

  const auto widened = [&](const expr& bits) {
    return z3::zext(bits, static_cast<unsigned>(n + t - 1) - bits.get_sort().bv_size());
  };
  const expr difference = widened(x.term ^ other_x.term);
  const expr lowest = difference & -difference;
  const expr window = z3::shl(lowest, static_cast<int>(t) + (lemma.broken() ? 1 : 0)) - lowest;
  lemma.assume(((key ^ other_key).slice(0, n + t - 1).term & ~window) == 0,
               "the keys' a agree outside the window");
  const auto hashes = [&](const SymbolicBits& k) {
    return SymbolicStrings().hash(k, x, t).then(SymbolicStrings().hash(k, other_x, t)).term;
  };
  lemma.conclude(hashes(key) != hashes(other_key), "the keys give different pairs of hashes");
}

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
void levels_compose(Lemma& lemma, TreeOf<FamilyShape> shapes, std::size_t output_bits) {
  fit_levels(shapes, output_bits);
  const TreeLayout layout(shapes);
  std::vector<SymbolicBits> seen;
  auto level = shapes.levels.begin();
  const auto design = shapes.over([&](const FamilyShape& shape) {
    const LevelShape& sizes = level++->shape;
    return std::make_shared<WatchedFamily>(
        WatchedFamily{{lemma, shape, sizes.keys, sizes.inputs}, &seen});
  });
  const auto x = SymbolicBits::any(lemma, "x", shapes.input_bits);
  const auto rest =
      SymbolicBits::any(lemma, "hash_key_and_pools", layout.tree_bits - layout.hash_offset);
  const auto keys_and_output = [&](SymbolicBits state) {
    if (lemma.broken()) {
      state.term = z3::lshr(z3::shl(state.term, 1), 1);
    }
    SymbolicBits all =
        impl::evaluate_trees(SymbolicStrings(), design, layout, state.then(rest), 0, x);
    for (const SymbolicBits& keys : std::exchange(seen, {})) {
      all = all.then(keys);
    }
    lemma.conclude(lemma.context().bool_val(all.size() == state.size()), "the lengths are equal");
    return all.term;
  };
  const auto state = SymbolicBits::any(lemma, "state", layout.hash_offset);
  const auto other = SymbolicBits::any(lemma, "other_state", layout.hash_offset);
  lemma.assume(state.term != other.term, "two states");
  const expr first = keys_and_output(state);
  lemma.conclude(first != keys_and_output(other), "the levels' keys or the outputs differ");
}

// With d(λ)/log λ non-decreasing, halving log λ at least halves d.
void geometric_sum(Lemma& lemma) {
  const expr first = lemma.real("first", 0, Lemma::unbounded, "d(lambda), the first level's depth");
  const expr log = lemma.real("log", 1, Lemma::unbounded, "log lambda^(i)");
  const expr depth = lemma.real("depth", 0, first, "level i's depth");
  const expr above =
      lemma.real("above", 0, 2 * (first - depth), "the levels before i, by the hypothesis");
  const expr next = lemma.real("next", 0, depth, "level i + 1's depth");
  if (!lemma.broken()) {
    lemma.assume(next / (log / 2) <= depth / log, "d / log does not decrease");
  }
  lemma.conclude(above + depth <= 2 * (first - next),
                 "the levels so far and twice the next are at most 2 d(lambda)");
}

}  // namespace

void add_tree(Obligations& all) {
  for (const auto& [n, t] : {std::pair<std::size_t, std::size_t>{3, 5}, {6, 3}}) {
    all.push_back(
        {fmt::format("lemma-2/bijection-{}-{}", n, t),
         "For any two inputs, 2t bits of the key, chosen by the inputs alone, map one-to-one to "
         "the two values of the shipped toeplitz_hash. So these are uniform and independent.",
         fmt::format("{} bits to {}", n, t),
         "one more bit of the key is free",
         "QF_BV",
         [inputs = n, outputs = t](Lemma& lemma) {
           hash_is_pairwise_independent(lemma, inputs, outputs);
         },
         {axioms::uniform_bijection()}});
  }
  const TreeOf<FamilyShape> tree{
      4, 1, 1, {{{5, 2, 7}, {.keys = 2}}, {{3, 2, 4}, {.keys = 1}}, {{2, 2, 3}, {.keys = 2}}}};
  all.push_back({"lemma-11/levels-compose",
                 "For any families, pools and path, the shipped tree maps its state one-to-one to "
                 "the levels' family keys and the output, which together are as long. So a uniform "
                 "state gives a uniform output.",
                 "any families, 3 levels, 22-bit state",
                 "the last pad is one bit short",
                 "QF_UFBV",
                 [tree](Lemma& lemma) { levels_compose(lemma, tree, 5); },
                 {axioms::uniform_bijection()}});
  all.push_back({"lemma-9/geometric-sum",
                 "If d(lambda) / log lambda does not decrease, the levels' depths add up to at "
                 "most 2 d(lambda).",
                 "any number of levels",
                 "d itself does not decrease, and no more",
                 "QF_NRA",
                 geometric_sum,
                 {axioms::induction()}});
}

}  // namespace taper::proofs
