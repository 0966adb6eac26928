#include "taper/params/family.hpp"

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/base/number.hpp"

namespace taper {
namespace {

std::size_t count_strings(const BitString& strings, std::size_t bits, std::string_view name) {
  if (strings.size() % bits != 0) {
    throw InputError(
        fmt::format("{} bits are no whole number of {}s of {} bits", strings.size(), name, bits));
  }
  return strings.size() / bits;
}

class FunctionFamily : public PointwiseFamily {
 public:
  using Function = std::function<BitString(const BitString&, const BitString&)>;
  FunctionFamily(const FamilyShape& shape, Function function)
      : PointwiseFamily(shape), function_(std::move(function)) {}

 private:
  BitString evaluate_one(const BitString& key, const BitString& input) const override {
    return function_(key, input);
  }

  Function function_;
};

}  // namespace

Family::Family(const FamilyShape& shape) : shape_(shape) {
  checked_count(shape.key_bits, "a family's key_bits");
  checked_count(shape.input_bits, "a family's input_bits");
  checked_count(shape.output_bits, "a family's output_bits");
}

void Family::check_key_vartime(const BitString& key) const {
  expect_size(key, shape_.key_bits, "the key");
  check_key_content_vartime(key);
}

void Family::check_input_vartime(const BitString& input) const {
  expect_size(input, shape_.input_bits, "the input");
  check_input_content_vartime(input);
}

BitString Family::evaluate(const BitString& keys, const BitString& inputs) const {
  const std::size_t per_key = checked_bits(count_strings(inputs, shape_.input_bits, "input"),
                                           shape_.output_bits, 0, "the output");
  const std::size_t size =
      checked_bits(count_strings(keys, shape_.key_bits, "key"), per_key, 0, "the output");
  if (size == 0) {
    return {};
  }
  BitString outputs = evaluate_batch(keys, inputs);
  expect_size(outputs, size, "the family's output");
  return outputs;
}

BitString PointwiseFamily::evaluate_batch(const BitString& keys, const BitString& inputs) const {
  BitString outputs;
  for (std::size_t k = 0; k < keys.size(); k += shape().key_bits) {
    const BitString key = keys.slice(k, shape().key_bits);
    for (std::size_t i = 0; i < inputs.size(); i += shape().input_bits) {
      outputs.append(evaluate_one(key, inputs.slice(i, shape().input_bits)));
    }
  }
  return outputs;
}

FamilyPtr family_of(const FamilyShape& shape, FunctionFamily::Function function) {
  return std::make_shared<FunctionFamily>(shape, std::move(function));
}

std::size_t checked_bits(std::size_t count, std::size_t bits, std::size_t extra,
                         std::string_view name) {
  return checked_bits(Uint128{count} * bits + extra, name);
}

std::size_t checked_bits(Uint128 bits, std::string_view name) {
  if (bits > max_string_bits) {
    throw InputError(fmt::format("{} would take at least {:.6g} GiB; the limit is 1 GiB", name,
                                 static_cast<double>(bits) / static_cast<double>(max_string_bits)));
  }
  return static_cast<std::size_t>(bits);
}

std::size_t checked_count(std::size_t count, std::string_view name) {
  return Natural(count).within(1, max_string_bits, name);
}

std::size_t count_at(const Json& object, std::string_view key) {
  return object.word_at(key, 1, max_string_bits);
}

}  // namespace taper
