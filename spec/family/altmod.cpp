// The alternating-moduli candidate, in its form with a binary output.
#include "taper/params/residues.hpp"
#include "taper/spec/family/binary.hpp"
#include "taper/spec/family/family.hpp"

namespace taper::spec {
namespace {

class AltMod : public ResidueFamily<PointwiseFamily> {
 public:
  explicit AltMod(const AltModParams& params)
      : ResidueFamily(params.shape(), 2, 3), a_(params.matrix_a()), b_(params.matrix_b()) {}

 private:
  BitString evaluate_one(const BitString& k, const BitString& x) const override {
    BitString w;
    for (std::size_t row = 0; row < a_.size(); row += x.size()) {
      std::uint64_t sum = 0;
      for (std::size_t j = 0; j < k.size(); ++j) {
        sum += a_.field(row + 2 * j, 2) * k.bit(j) * x.field(2 * j, 2);
      }
      w.append_field(sum % 3 % 2, 1);
    }
    return times_mod2(b_, w);
  }

  BitString a_;
  BitString b_;
};

}  // namespace

FamilyPtr make(const AltModParams& params) { return std::make_shared<AltMod>(params); }

}  // namespace taper::spec
