#include "taper/impl/family/batch.hpp"

#include <algorithm>

#include "taper/base/parallel.hpp"
#include "taper/impl/simd/simd.hpp"

namespace taper::impl {

BitString evaluate_blocks(const FamilyShape& shape, const BitString& keys, const BitString& inputs,
                          std::size_t most_keys, std::size_t most_inputs,
                          const std::function<BitString(Run, Run)>& block) {
  const std::size_t key_count = keys.size() / shape.key_bits;
  const std::size_t input_count = inputs.size() / shape.input_bits;
  const std::size_t across = ceil_div(input_count, most_inputs);
  const auto run = [](std::size_t index, std::size_t most, std::size_t total) {
    return Run{index * most, std::min(most, total - index * most)};
  };
  std::vector<BitString> blocks(ceil_div(key_count, most_keys) * across);
  const Simd level = current_simd();
  parallel_for(blocks.size(), 1, [&](std::size_t i, std::size_t /*last*/) {
    const ScopedSimd as_the_caller(level);
    blocks[i] =
        block(run(i / across, most_keys, key_count), run(i % across, most_inputs, input_count));
  });
  if (blocks.size() == 1) {
    return std::move(blocks.front());
  }

  BitString outputs;
  outputs.reserve(key_count * input_count * shape.output_bits);
  for (std::size_t key = 0; key < key_count; ++key) {
    for (std::size_t column = 0; column < across; ++column) {
      const std::size_t bits = run(column, most_inputs, input_count).count * shape.output_bits;
      outputs.append(blocks[key / most_keys * across + column], key % most_keys * bits, bits);
    }
  }
  return outputs;
}

}  // namespace taper::impl
