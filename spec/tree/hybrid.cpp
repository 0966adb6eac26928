// The hybrids of Theorem 3's proof (Figure 2).
#include "taper/base/number.hpp"
#include "taper/spec/tree/combinators.hpp"
#include "taper/spec/tree/one_tree.hpp"
#include "taper/spec/tree/tree.hpp"

namespace taper::spec {
namespace {

// Its key starts with R's table, which has a state for each prefix of `collapsed` children.
class HybridTree : public OneTree {
 public:
  HybridTree(const TreeDesign& design, std::size_t collapsed, std::size_t state_bits,
             std::size_t table_bits)
      : OneTree(design, table_bits), collapsed_(collapsed), state_bits_(state_bits) {}

 private:
  BitString tggm(const Key& key, const Path& path) const override {
    std::size_t prefix = 0;
    for (std::size_t i = collapsed_; i > 0; --i) {
      prefix = prefix * arity() + path[i - 1];
    }
    BitString y = key.start.slice(prefix * state_bits_, state_bits_);
    for (std::size_t i = collapsed_; i < path.size(); ++i) {
      y = prg(key, i, path[i], y);
    }
    return y;
  }

  std::size_t collapsed_;
  std::size_t state_bits_;
};

}  // namespace

FamilyPtr hybrid_tree(const TreeDesign& design, std::size_t collapsed) {
  const TreeLayout layout(design);
  Natural(collapsed).within(0, design.levels.size(), "the number of collapsed levels");
  const std::size_t prefix_bits =
      Natural(collapsed * design.arity_bits).within(0, max_arity_bits, "the prefix's length");
  const std::size_t state_bits = collapsed < layout.levels.size()
                                     ? layout.levels[collapsed].state_bits
                                     : layout.shape.output_bits;
  return std::make_shared<HybridTree>(
      design, collapsed, state_bits,
      checked_bits(std::size_t{1} << prefix_bits, state_bits, 0, "the key"));
}

FamilyPtr hybrid_prf(const TreeDesign& design, std::size_t shattering, std::size_t tree,
                     std::size_t collapsed) {
  Natural(tree).within(1, design.trees, "the tree's number");
  std::vector<FamilyPtr> trees(tree - 1, hybrid_tree(design, shattering));
  trees.push_back(hybrid_tree(design, collapsed));
  trees.resize(design.trees, hybrid_tree(design, 0));
  return sum(trees);
}

}  // namespace taper::spec
