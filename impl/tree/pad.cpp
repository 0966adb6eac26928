#include "taper/impl/tree/pad.hpp"

#include "taper/impl/tree/pad_kernel.hpp"

namespace taper::impl {
namespace {

class Padded : public PaddedFamily {
 public:
  using PaddedFamily::PaddedFamily;

 private:
  BitString evaluate_one(const BitString& state, const BitString& entry) const override {
    return evaluate_padded(inner(), level(), state, entry);
  }
};

}  // namespace

FamilyPtr key_uniform(FamilyPtr family, const LevelShape& level) {
  return std::make_shared<Padded>(std::move(family), level);
}

}  // namespace taper::impl
