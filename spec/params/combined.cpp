#include "taper/params/combined.hpp"

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/base/number.hpp"

namespace taper {
namespace {

void expect_binary_outputs(const FamilyShape& part, std::string_view operation) {
  if (!part.binary_outputs) {
    throw InputError(fmt::format(
        "a {} needs outputs that are bit strings, so q must be a power of two", operation));
  }
}

}  // namespace

FamilyShape sum_shape(const std::vector<FamilyPtr>& parts) {
  checked_count(parts.size(), "the number of parts");
  FamilyShape sum = parts.front()->shape();
  sum.key_bits = 0;
  for (const FamilyPtr& part : parts) {
    const FamilyShape& shape = part->shape();
    expect_binary_outputs(shape, "sum");
    if (shape.input_bits != sum.input_bits || shape.output_bits != sum.output_bits ||
        shape.binary_inputs != sum.binary_inputs) {
      throw InputError("the parts of a sum must have the same inputs and outputs");
    }
    sum.key_bits = checked_bits(1, shape.key_bits, sum.key_bits, "the key");
    sum.binary_keys = sum.binary_keys && shape.binary_keys;
  }
  return sum;
}

FamilyShape product_shape(const FamilyShape& part, std::size_t copies) {
  FamilyShape product = part;
  product.key_bits = checked_bits(checked_count(copies, "copies"), part.key_bits, 0, "the key");
  product.output_bits = checked_bits(copies, part.output_bits, 0, "the output");
  return product;
}

FamilyShape restricted_shape(const FamilyShape& part, std::size_t output_bits) {
  expect_binary_outputs(part, "restriction");
  FamilyShape restricted = part;
  restricted.output_bits = Natural(output_bits).within(1, part.output_bits, "output_bits");
  return restricted;
}

BitString CombinedFamily::draw_key(const RandomBits& random) const {
  BitString key;
  for (std::size_t i = 0; key.size() < shape().key_bits; ++i) {
    key.append(parts_[i % parts_.size()]->draw_key(random));
  }
  return key;
}

void CombinedFamily::check_key_content_vartime(const BitString& key) const {
  for (std::size_t i = 0, offset = 0; offset < key.size(); ++i) {
    const Family& part = *parts_[i % parts_.size()];
    part.check_key_vartime(key.slice(offset, part.shape().key_bits));
    offset += part.shape().key_bits;
  }
}

void CombinedFamily::check_input_content_vartime(const BitString& input) const {
  for (const FamilyPtr& part : parts_) {
    part->check_input_vartime(input);
  }
}

}  // namespace taper
