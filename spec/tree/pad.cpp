#include "taper/spec/tree/pad.hpp"

namespace taper::spec {
namespace {

class Padded : public PaddedFamily {
 public:
  using PaddedFamily::PaddedFamily;

 private:
  BitString evaluate_one(const BitString& state, const BitString& entry) const override {
    const std::size_t key_bits = inner().shape().key_bits;
    const std::size_t input_bits = inner().shape().input_bits;
    const std::size_t pad_start = level().keys * key_bits;
    BitString output;
    for (std::size_t k = 0; k < level().keys; ++k) {
      const BitString key = state.slice(k * key_bits, key_bits);
      for (std::size_t i = 0; i < level().inputs; ++i) {
        const BitString y = inner().evaluate(key, entry.slice(i * input_bits, input_bits));
        for (std::size_t j = 0; j < y.size() && output.size() < level().out_bits; ++j) {
          output.append_field(y.bit(j) ^ state.bit(pad_start + output.size()), 1);
        }
      }
    }
    return output;
  }
};

}  // namespace

FamilyPtr key_uniform(FamilyPtr family, const LevelShape& level) {
  return std::make_shared<Padded>(std::move(family), level);
}

}  // namespace taper::spec
