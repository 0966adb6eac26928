#include "taper/impl/tree/combinators.hpp"

#include "taper/params/combined.hpp"

namespace taper::impl {
namespace {

class SumOfParts : public CombinedFamily {
 public:
  using CombinedFamily::CombinedFamily;

 private:
  BitString evaluate_one(const BitString& key, const BitString& input) const override {
    BitString total(shape().output_bits);
    std::size_t offset = 0;
    for (const FamilyPtr& part : parts()) {
      total ^= part->evaluate(key.slice(offset, part->shape().key_bits), input);
      offset += part->shape().key_bits;
    }
    return total;
  }
};

// A family takes many keys at once, so this serves for the product and the restriction alike.
class Prefix : public CombinedFamily {
 public:
  Prefix(const FamilyShape& shape, const FamilyPtr& family) : CombinedFamily(shape, {family}) {}

 private:
  BitString evaluate_one(const BitString& keys, const BitString& input) const override {
    return parts().front()->evaluate(keys, input).slice(0, shape().output_bits);
  }
};

}  // namespace

FamilyPtr sum(const std::vector<FamilyPtr>& parts) {
  return std::make_shared<SumOfParts>(sum_shape(parts), parts);
}

FamilyPtr product(const FamilyPtr& family, std::size_t copies) {
  return std::make_shared<Prefix>(product_shape(family->shape(), copies), family);
}

FamilyPtr restriction(const FamilyPtr& family, std::size_t output_bits) {
  return std::make_shared<Prefix>(restricted_shape(family->shape(), output_bits), family);
}

FamilyPtr range_extension(const FamilyPtr& family, std::size_t output_bits) {
  const std::size_t copies = ceil_div(output_bits, family->shape().output_bits);
  return std::make_shared<Prefix>(
      restricted_shape(product_shape(family->shape(), copies), output_bits), family);
}

}  // namespace taper::impl
