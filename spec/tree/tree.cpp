#include "taper/spec/tree/tree.hpp"

#include "taper/spec/tree/combinators.hpp"
#include "taper/spec/tree/one_tree.hpp"
#include "taper/spec/tree/pad.hpp"

namespace taper::spec {
namespace {

FamilyShape shape_of_one_tree(const TreeLayout& layout, std::size_t start_bits) {
  FamilyShape shape = layout.shape;
  shape.key_bits = checked_bits(1, start_bits, layout.tree_bits - layout.hash_offset, "the key");
  return shape;
}

}  // namespace

// Building blocks.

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

OneTree::OneTree(const TreeDesign& design, std::size_t start_bits)
    : PointwiseFamily(shape_of_one_tree(TreeLayout(design), start_bits)),
      h_(pairwise_hash(design.input_bits, design.levels.size() * design.arity_bits)),
      arity_bits_(design.arity_bits),
      start_bits_(start_bits) {
  for (const auto& [family, level] : design.levels) {
    g_.push_back(key_uniform(family, level));
  }
}

// The key of one tree.

BitString OneTree::draw_key(const RandomBits& random) const {
  BitString key = random(start_bits_ + h_->shape().key_bits);
  for (const FamilyPtr& g : g_) {
    draw_pool(key, *g, arity(), random);
  }
  return key;
}

OneTree::Key OneTree::parts_of(const BitString& key) const {
  std::size_t taken = 0;
  const auto take = [&](std::size_t bits) {
    taken += bits;
    return key.slice(taken - bits, bits);
  };
  Key parts{.start = take(start_bits_), .hash = take(h_->shape().key_bits), .pools = {}};
  for (const FamilyPtr& g : g_) {
    parts.pools.push_back(take(arity() * g->shape().input_bits));
  }
  return parts;
}

void OneTree::check_key_content_vartime(const BitString& key) const {
  const Key parts = parts_of(key);
  for (std::size_t i = 0; i < g_.size(); ++i) {
    check_pool_vartime(parts.pools[i], 0, *g_[i], arity());
  }
}

// Evaluation.

OneTree::Path OneTree::hashed(const Key& key, const BitString& x) const {
  const BitString bits = h_->evaluate(key.hash, x);
  Path path;
  for (std::size_t i = 0; i < g_.size(); ++i) {
    path.push_back(bits.field(i * arity_bits_, arity_bits_));
  }
  return path;
}

BitString OneTree::prg(const Key& key, std::size_t i, std::size_t j, const BitString& y) const {
  const std::size_t entry_bits = g_[i]->shape().input_bits;
  const BitString r = key.pools[i].slice(j * entry_bits, entry_bits);
  return g_[i]->evaluate(y, r);
}

BitString OneTree::tggm(const Key& key, const Path& path) const {
  BitString y = key.start;
  for (std::size_t i = 0; i < path.size(); ++i) {
    y = prg(key, i, path[i], y);
  }
  return y;
}

BitString OneTree::evaluate_one(const BitString& key, const BitString& x) const {
  const Key parts = parts_of(key);
  return tggm(parts, hashed(parts, x));
}

// The PRF F′, the sum of m trees with independent keys.

FamilyPtr tapering_tree(const TreeDesign& design) {
  const std::size_t state_bits = TreeLayout(design).levels.front().state_bits;
  return sum(std::vector<FamilyPtr>(design.trees, std::make_shared<OneTree>(design, state_bits)));
}

}  // namespace taper::spec
