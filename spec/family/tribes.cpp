// The tribes candidate.
#include "taper/spec/family/binary.hpp"
#include "taper/spec/family/family.hpp"

namespace taper::spec {

FamilyPtr make(const TribesParams& params) {
  return family_of(params.shape(), [params](const BitString& matrix, const BitString& x) {
    const BitString y = times_mod2(matrix, x);
    bool some_tribe = false;
    for (std::size_t tribe = 0; tribe < params.tribes; ++tribe) {
      bool unanimous = true;
      for (std::size_t member = 0; member < params.width; ++member) {
        unanimous = unanimous && y.bit(tribe * params.width + member) == 1;
      }
      some_tribe = some_tribe || unanimous;
    }
    const bool z = y.bit(y.size() - 1) == 1;
    return BitString::from_field(some_tribe != z ? 1 : 0, 1);
  });
}

}  // namespace taper::spec
