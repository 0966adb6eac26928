// The XOR-majority local function. The indices are independent, so they may repeat.
#include "taper/params/residues.hpp"
#include "taper/spec/family/family.hpp"

namespace taper::spec {

FamilyPtr make(const XorMajParams& params) {
  return family_of(params.shape(), [params](const BitString& key, const BitString& input) {
    const std::size_t width = residue_bits(params.n);
    std::size_t parity = 0;
    std::size_t ayes = 0;
    for (std::size_t i = 0; i < params.xors + params.votes; ++i) {
      (i < params.xors ? parity : ayes) += key.bit(input.field(i * width, width));
    }
    const std::size_t majority = 2 * ayes > params.votes ? 1 : 0;
    return BitString::from_field((parity + majority) % 2, 1);
  });
}

}  // namespace taper::spec
