// The XOR-majority local function. In a tree the indices are secret, so each reads the whole key.
#include "taper/impl/family/batch.hpp"
#include "taper/impl/family/family.hpp"
#include "taper/impl/word/mask.hpp"
#include "taper/params/residues.hpp"

namespace taper::impl {
namespace {

Word oblivious_bit(const BitString& key, Word index) {
  Word word = 0;
  for (std::size_t i = 0; i < key.words().size(); ++i) {
    word |= Mask::if_zero(i ^ (index >> 6)).bits() & key.words()[i];
  }
  for (int bit = 0; bit < 6; ++bit) {
    word = Mask::from_bit((index >> bit) & 1).select(word >> (1 << bit), word);
  }
  return word & 1;
}

class XorMaj : public Family {
 public:
  explicit XorMaj(const XorMajParams& params)
      : Family(params.shape()), params_(params), width_(residue_bits(params.n)) {}

 private:
  BitString evaluate_batch(const BitString& keys, const BitString& inputs) const override {
    const std::size_t cost = (params_.xors + params_.votes) * ceil_div(params_.n, 64);
    return evaluate_blocks(shape(), keys, inputs, 16, fitting(1 << 16, cost), [&](Run k, Run i) {
      BitString outputs;
      for (std::size_t which = k.first; which < k.first + k.count; ++which) {
        const BitString key = keys.slice(which * params_.n, params_.n);
        for (std::size_t input = i.first; input < i.first + i.count; ++input) {
          outputs.append_field(predicate(key, inputs, input * shape().input_bits), 1);
        }
      }
      return outputs;
    });
  }

  Word predicate(const BitString& key, const BitString& inputs, std::size_t offset) const {
    const auto ones_among = [&](std::size_t first, std::size_t count) {
      Word ones = 0;
      for (std::size_t j = first; j < first + count; ++j) {
        ones += oblivious_bit(key, inputs.field(offset + j * width_, width_));
      }
      return ones;
    };
    const Word majority = (params_.votes / 2 - ones_among(params_.xors, params_.votes)) >> 63;
    return (ones_among(0, params_.xors) & 1) ^ majority;
  }

  XorMajParams params_;
  std::size_t width_;
};

}  // namespace

FamilyPtr make(const XorMajParams& params) { return std::make_shared<XorMaj>(params); }

}  // namespace taper::impl
