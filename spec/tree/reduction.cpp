#include "taper/spec/tree/reduction.hpp"

#include "taper/spec/tree/pad.hpp"
#include "taper/spec/tree/tree.hpp"

namespace taper::spec {

TreeReduction::TreeReduction(TreeDesign design, std::size_t level, BitString coins,
                             BitString challenge)
    : design_(std::move(design)),
      layout_(design_),
      level_(level),
      coins_(std::move(coins)),
      challenge_(std::move(challenge)) {
  expect_size(coins_, layout_.tree_bits, "the reduction's key");
}

BitString TreeReduction::answer(const BitString& x) {
  const BitString path =
      pairwise_hash(design_.input_bits, layout_.path_bits)
          ->evaluate(coins_.slice(layout_.hash_offset, layout_.hash_key_bits), x);
  const auto child = [&](std::size_t i) {
    return path.field(i * design_.arity_bits, design_.arity_bits);
  };
  // A prefix that is new takes the first row that is free.
  const std::string prefix = path.slice(0, level_ * design_.arity_bits).to_hex();
  const std::size_t row = row_of_prefix_.emplace(prefix, row_of_prefix_.size()).first->second;
  const std::size_t size = design_.levels.at(level_).shape.out_bits;
  BitString y = challenge_.slice((row * layout_.arity + child(level_)) * size, size);
  for (std::size_t i = level_ + 1; i < design_.levels.size(); ++i) {
    const auto [state_bits, entry_bits, pool] = layout_.levels[i];
    y = key_uniform(design_.levels[i].family, design_.levels[i].shape)
            ->evaluate(y, coins_.slice(pool + child(i) * entry_bits, entry_bits));
  }
  return y;
}

}  // namespace taper::spec
