#include "taper/impl/tree/tree.hpp"

#include "taper/impl/family/batch.hpp"
#include "taper/impl/tree/strings.hpp"
#include "taper/impl/tree/tree_kernel.hpp"

namespace taper::impl {
namespace {

template <class Backend>
class Tree : public TreeFamily {
 public:
  using TreeFamily::TreeFamily;

 private:
  BitString evaluate_batch(const BitString& keys, const BitString& inputs) const override {
    const std::size_t size = shape().input_bits;
    const std::size_t most_inputs = std::min<std::size_t>(64, fitting(1 << 22, shape().key_bits));
    return evaluate_blocks(shape(), keys, inputs, 1, most_inputs, [&](Run k, Run i) {
      BitString outputs;
      for (std::size_t input = i.first; input < i.first + i.count; ++input) {
        outputs.append(evaluate_trees(Backend(), design(), layout(), keys,
                                      k.first * shape().key_bits,
                                      inputs.slice(input * size, size)));
      }
      return outputs;
    });
  }
};

}  // namespace

FamilyPtr pairwise_hash(std::size_t input_bits, std::size_t output_bits) {
  return family_of(
      hash_shape(input_bits, output_bits),
      [=](const BitString& key, const BitString& x) { return Strings::hash(key, x, output_bits); });
}

FamilyPtr tapering_tree(const TreeDesign& design) {
  return std::make_shared<Tree<Strings>>(design);
}

FamilyPtr tapering_tree_vartime(const TreeDesign& design) {
  return std::make_shared<Tree<StringsVartime>>(design);
}

}  // namespace taper::impl
