// Evaluating a batch on all cores.
#pragma once

#include <functional>

#include "taper/params/family.hpp"

namespace taper::impl {

// Some consecutive keys or inputs of a batch.
struct Run {
  std::size_t first = 0;
  std::size_t count = 0;
};

// Cuts a batch into blocks of at most `most_keys` keys and `most_inputs` inputs. `block` gives a
// block's outputs, key by key, and the result has the whole batch's, key by key.
BitString evaluate_blocks(const FamilyShape& shape, const BitString& keys, const BitString& inputs,
                          std::size_t most_keys, std::size_t most_inputs,
                          const std::function<BitString(Run keys, Run inputs)>& block);

// How many items of that cost fit `budget`; at least 1.
inline std::size_t fitting(std::size_t budget, std::size_t cost) {
  return cost >= budget ? 1 : budget / cost;
}

}  // namespace taper::impl
