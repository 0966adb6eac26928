#include "taper/spec/tree/tree.hpp"

#include "taper/params/number.hpp"
#include "taper/spec/tree/combinators.hpp"
#include "taper/spec/tree/pad.hpp"

namespace taper::spec {
namespace {

class HybridTree : public PointwiseFamily {
 public:
  HybridTree(const FamilyShape& shape, std::vector<FamilyPtr> levels, std::size_t arity_bits,
             std::size_t collapsed)
      : PointwiseFamily(shape),
        levels_(std::move(levels)),
        hash_(pairwise_hash(shape.input_bits, levels_.size() * arity_bits)),
        arity_bits_(arity_bits),
        collapsed_(collapsed) {}

  BitString draw_key(const RandomBits& random) const override {
    BitString key = random(pools_start());
    for (const FamilyPtr& level : levels_) {
      draw_pool(key, *level, arity(), random);
    }
    return key;
  }

 private:
  std::size_t arity() const { return std::size_t{1} << arity_bits_; }
  std::size_t state_bits() const {
    return collapsed_ < levels_.size() ? levels_[collapsed_]->shape().key_bits
                                       : shape().output_bits;
  }
  std::size_t table_bits() const { return state_bits() << (collapsed_ * arity_bits_); }
  std::size_t pools_start() const { return table_bits() + hash_->shape().key_bits; }

  void check_key_content_vartime(const BitString& key) const override {
    std::size_t pool = pools_start();
    for (const FamilyPtr& level : levels_) {
      check_pool_vartime(key, pool, *level, arity());
      pool += arity() * level->shape().input_bits;
    }
  }

  BitString evaluate_one(const BitString& key, const BitString& x) const override {
    const BitString path = hash_->evaluate(key.slice(table_bits(), hash_->shape().key_bits), x);
    BitString y = key.slice(path.field(0, collapsed_ * arity_bits_) * state_bits(), state_bits());
    std::size_t pool = pools_start();
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      const std::size_t entry_bits = levels_[i]->shape().input_bits;
      if (i >= collapsed_) {
        const std::size_t child = path.field(i * arity_bits_, arity_bits_);
        y = levels_[i]->evaluate(y, key.slice(pool + child * entry_bits, entry_bits));
      }
      pool += arity() * entry_bits;
    }
    return y;
  }

  std::vector<FamilyPtr> levels_;  // Each is the paper's key-uniform G at its level.
  FamilyPtr hash_;
  std::size_t arity_bits_;
  std::size_t collapsed_;
};

}  // namespace

FamilyPtr pairwise_hash(std::size_t input_bits, std::size_t output_bits) {
  return family_of(hash_shape(input_bits, output_bits),
                   [=](const BitString& key, const BitString& x) {
                     const std::size_t b = input_bits + output_bits - 1;
                     BitString hash;
                     for (std::size_t i = 0; i < output_bits; ++i) {
                       std::uint64_t sum = key.bit(b + i);
                       for (std::size_t j = 0; j < input_bits; ++j) {
                         sum += key.bit(i + j) * x.bit(j);
                       }
                       hash.append_field(sum % 2, 1);
                     }
                     return hash;
                   });
}

FamilyPtr tapering_tree(const TreeDesign& design) {
  const TreeLayout checked(design);
  return sum(std::vector(design.trees, hybrid_tree(design, 0)));
}

FamilyPtr hybrid_tree(const TreeDesign& design, std::size_t collapsed) {
  const TreeLayout layout(design);
  Natural(collapsed).within(0, design.levels.size(), "the number of collapsed levels");
  const std::size_t prefix_bits =
      Natural(collapsed * design.arity_bits).within(0, max_arity_bits, "the prefix's length");
  std::vector<FamilyPtr> levels;
  levels.reserve(design.levels.size());
  for (const auto& [family, level] : design.levels) {
    levels.push_back(key_uniform(family, level));
  }
  FamilyShape shape = layout.shape;
  const std::size_t state_bits =
      collapsed < levels.size() ? layout.levels[collapsed].state_bits : shape.output_bits;
  shape.key_bits = checked_bits(std::size_t{1} << prefix_bits, state_bits,
                                layout.tree_bits - layout.hash_offset, "the key");
  return std::make_shared<HybridTree>(shape, levels, design.arity_bits, collapsed);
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
