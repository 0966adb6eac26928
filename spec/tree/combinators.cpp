#include "taper/spec/tree/combinators.hpp"

#include "taper/params/combined.hpp"

namespace taper::spec {
namespace {

// Bit i of the output is `bit(outputs, i)`, where `outputs` has one string for each key.
using OutputBit = std::function<std::uint64_t(const std::vector<BitString>&, std::size_t)>;

class Combination : public CombinedFamily {
 public:
  Combination(const FamilyShape& shape, std::vector<FamilyPtr> parts, OutputBit bit)
      : CombinedFamily(shape, std::move(parts)), bit_(std::move(bit)) {}

 private:
  BitString evaluate_one(const BitString& key, const BitString& x) const override {
    std::vector<BitString> outputs;
    for (std::size_t used = 0; used < key.size();) {
      const Family& part = *parts()[outputs.size() % parts().size()];
      outputs.push_back(part.evaluate(key.slice(used, part.shape().key_bits), x));
      used += part.shape().key_bits;
    }
    BitString y;
    while (y.size() < shape().output_bits) {
      y.append_field(bit_(outputs, y.size()), 1);
    }
    return y;
  }

  OutputBit bit_;
};

std::uint64_t summed(const std::vector<BitString>& outputs, std::size_t i) {
  std::uint64_t ones = 0;
  for (const BitString& output : outputs) {
    ones += output.bit(i);
  }
  return ones % 2;
}

std::uint64_t side_by_side(const std::vector<BitString>& outputs, std::size_t i) {
  return outputs[i / outputs.front().size()].bit(i % outputs.front().size());
}

}  // namespace

FamilyPtr sum(const std::vector<FamilyPtr>& parts) {
  return std::make_shared<Combination>(sum_shape(parts), parts, summed);
}

FamilyPtr product(const FamilyPtr& family, std::size_t copies) {
  return std::make_shared<Combination>(product_shape(family->shape(), copies), std::vector{family},
                                       side_by_side);
}

FamilyPtr restriction(const FamilyPtr& family, std::size_t output_bits) {
  return std::make_shared<Combination>(restricted_shape(family->shape(), output_bits),
                                       std::vector{family}, side_by_side);
}

FamilyPtr range_extension(const FamilyPtr& family, std::size_t output_bits) {
  return restriction(product(family, ceil_div(output_bits, family->shape().output_bits)),
                     output_bits);
}

}  // namespace taper::spec
