// A key with its parameters, ready to evaluate.
#pragma once

#include "taper/impl/sampler/sampler.hpp"
#include "taper/params/function.hpp"

namespace taper::impl {

// A tree or a bare family. The engine matters to the LWE chain alone.
FamilyPtr make_function(const FunctionParams& params, SamplerEngine engine = SamplerEngine::fast);

// One object can serve many threads. The key is wiped when it goes.
class Prf {
 public:
  // Throws InputError for bad parameters, or if `key` is not a key of theirs. That check
  // branches on the key.
  Prf(FunctionParams params, BitString key);
  static Prf generate(const FunctionParams& params, RandomStream& random);

  const FunctionParams& params() const { return params_; }
  const FamilyShape& shape() const { return function_->shape(); }
  const BitString& key() const { return key_; }

  // The outputs on one input, or on several one after the other. A tree takes any bit string of
  // the right length. A bare family is secure on uniform inputs only, and checks them in variable
  // time where not every string is one.
  BitString evaluate(const BitString& inputs) const;
  // The same outputs, faster, but the cache shows the secret path through the tree.
  BitString evaluate_vartime(const BitString& inputs) const;

 private:
  explicit Prf(FunctionParams params);
  BitString evaluate_with(const Family& function, const BitString& inputs) const;

  FunctionParams params_;
  FamilyPtr function_;
  FamilyPtr function_vartime_;
  BitString key_;
};

// The text's bytes, a 1 bit, and zeros up to `input_bits`, so different texts give different
// inputs. Throws InputError if that does not fit.
BitString encode_text(std::string_view text, std::size_t input_bits);

}  // namespace taper::impl
