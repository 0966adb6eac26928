#include "taper/params/tree.hpp"

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/base/number.hpp"
#include "taper/base/parallel.hpp"

namespace taper {

TreeLayout::TreeLayout(const TreeOf<FamilyShape>& tree)
    : arity(std::size_t{1} << Natural(tree.arity_bits).within(1, max_arity_bits, "arity_bits")),
      path_bits(tree.arity_bits *
                Natural(tree.levels.size()).within(1, max_levels, "the number of levels")),
      hash_key_bits(hash_shape(tree.input_bits, path_bits).key_bits) {
  for (const auto& [family, level] : tree.levels) {
    const FamilyShape padded = with_context(fmt::format("level {}", levels.size()),
                                            [&] { return padded_shape(family, level); });
    if (!levels.empty() && shape.output_bits != padded.key_bits) {
      throw InputError(
          fmt::format("level {} has out_bits = {}, but the next level's state has {} bits",
                      levels.size() - 1, shape.output_bits, padded.key_bits));
    }
    levels.push_back({padded.key_bits, padded.input_bits, 0});
    shape.output_bits = level.out_bits;
    shape.binary_keys = shape.binary_keys && family.binary_inputs;
  }
  hash_offset = levels.front().state_bits;
  Uint128 size = hash_offset + hash_key_bits;
  for (Level& level : levels) {
    level.pool_offset = static_cast<std::size_t>(size);
    size += Uint128{arity} * level.entry_bits;
  }
  shape.key_bits = checked_bits(size * checked_count(tree.trees, "trees"), "the key");
  shape.input_bits = tree.input_bits;
  tree_bits = static_cast<std::size_t>(size);
}

TreeLayout::TreeLayout(const TreeDesign& tree)
    : TreeLayout(tree.over([](const FamilyPtr& family) { return family->shape(); })) {}

FamilyShape hash_shape(std::size_t input_bits, std::size_t output_bits) {
  return {checked_bits(2, checked_count(output_bits, "the hash's output bits"),
                       checked_count(input_bits, "input_bits") - 1, "the hash key"),
          input_bits, output_bits};
}

void fit_levels(TreeOf<FamilyShape>& tree, std::size_t output_bits) {
  for (std::size_t i = tree.levels.size(); i-- > 0;) {
    auto& [family, level] = tree.levels[i];
    level.out_bits = output_bits;
    level.inputs =
        ceil_div(ceil_div(output_bits, family.output_bits), checked_count(level.keys, "keys"));
    // The planner also sizes trees that no key could hold, so the limit here is a word's.
    const Uint128 state_bits = Uint128{level.keys} * family.key_bits + output_bits;
    output_bits = state_bits >> 62 == 0 ? static_cast<std::size_t>(state_bits)
                                        : checked_bits(state_bits, "a level's state");
  }
}

void draw_pool(BitString& key, const Family& family, std::size_t inputs, const RandomBits& random) {
  for (std::size_t i = 0; i < inputs; ++i) {
    key.append(family.draw_input(random));
  }
}

void check_pool_vartime(const BitString& key, std::size_t offset, const Family& family,
                        std::size_t inputs) {
  if (family.shape().binary_inputs) {
    return;
  }
  const std::size_t bits = family.shape().input_bits;
  constexpr std::size_t inputs_a_task = 1024;
  parallel_for(inputs, inputs_a_task, [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) {
      family.check_input_vartime(key.slice(offset + i * bits, bits));
    }
  });
}

BitString TreeFamily::draw_key(const RandomBits& random) const {
  BitString key;
  key.reserve(shape().key_bits);
  for (std::size_t tree = 0; tree < design_.trees; ++tree) {
    key.append(random(layout_.hash_offset + layout_.hash_key_bits));
    for (const auto& [family, level] : design_.levels) {
      draw_pool(key, *family, layout_.arity * level.inputs, random);
    }
  }
  return key;
}

void TreeFamily::check_key_content_vartime(const BitString& key) const {
  for (std::size_t tree = 0; tree < design_.trees; ++tree) {
    for (std::size_t i = 0; i < design_.levels.size(); ++i) {
      with_context(fmt::format("the key's pool of tree {}, level {}", tree, i), [&] {
        check_pool_vartime(key, tree * layout_.tree_bits + layout_.levels[i].pool_offset,
                           *design_.levels[i].family,
                           layout_.arity * design_.levels[i].shape.inputs);
      });
    }
  }
}

}  // namespace taper
