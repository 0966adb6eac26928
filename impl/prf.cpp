#include "taper/impl/prf.hpp"

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/impl/family/family.hpp"
#include "taper/impl/tree/tree.hpp"

namespace taper::impl {

FamilyPtr make_function(const FunctionParams& params, SamplerEngine engine) {
  const auto make_with_engine = [engine](const FamilyParams& family) {
    const auto* lwe = std::get_if<LweParams>(&family);
    return lwe != nullptr ? make(*lwe, engine) : make_family(family);
  };
  const auto* tree = std::get_if<TreeParams>(&params);
  return tree != nullptr ? tapering_tree(design_of(*tree, make_with_engine))
                         : make_with_engine(std::get<FamilyParams>(params));
}

Prf::Prf(FunctionParams params) : params_(std::move(params)) {
  if (const auto* tree = std::get_if<TreeParams>(&params_)) {
    const TreeDesign design = design_of(*tree, make_family);
    function_ = tapering_tree(design);
    function_vartime_ = tapering_tree_vartime(design);
  } else {
    function_ = function_vartime_ = make_function(params_);
  }
}

Prf::Prf(FunctionParams params, BitString key) : Prf(std::move(params)) {
  function_->check_key_vartime(key);
  key_ = std::move(key);
}

Prf Prf::generate(const FunctionParams& params, RandomStream& random) {
  Prf prf(params);
  prf.key_ = prf.function_->draw_key(random.source());
  return prf;
}

BitString Prf::evaluate(const BitString& inputs) const { return evaluate_with(*function_, inputs); }

BitString Prf::evaluate_vartime(const BitString& inputs) const {
  return evaluate_with(*function_vartime_, inputs);
}

BitString Prf::evaluate_with(const Family& function, const BitString& inputs) const {
  const std::size_t size = shape().input_bits;
  for (std::size_t at = 0; !shape().binary_inputs && at + size <= inputs.size(); at += size) {
    function.check_input_vartime(inputs.slice(at, size));
  }
  return function.evaluate(key_, inputs);
}

BitString encode_text(std::string_view text, std::size_t input_bits) {
  if (8 * text.size() >= input_bits) {
    throw InputError(fmt::format(
        "the text has {} bytes, and an input of {} bits holds {}; hash it and pass the hash as hex",
        text.size(), input_bits, (std::max<std::size_t>(input_bits, 1) - 1) / 8));
  }
  BitString input = BitString::from_text(text);
  input.append_field(1, 1);
  input.append(BitString(input_bits - input.size()));
  return input;
}

}  // namespace taper::impl
