// Strings that are lists of elements of Z_q, each a field of ⌈log₂ q⌉ bits.
#pragma once

#include <string_view>

#include "taper/base/number.hpp"
#include "taper/params/family.hpp"

namespace taper {

bool is_power_of_two(const Natural& q);
std::size_t residue_bits(const Natural& q);

// `size` bits of uniform residues. A field of q or more is drawn again, so the time depends on
// discarded bits alone.
BitString draw_residues(std::size_t size, const Natural& q, const RandomBits& random);
// Throws InputError for a field of q or more, and speaks of the string as `name`.
void check_residues_vartime(const BitString& bits, const Natural& q, std::string_view name);

// Gives `Base` the drawing and checks of a family whose keys and inputs are residues.
template <class Base>
class ResidueFamily : public Base {
 public:
  ResidueFamily(const FamilyShape& shape, Natural key_modulus, Natural input_modulus)
      : Base(shape),
        key_modulus_(std::move(key_modulus)),
        input_modulus_(std::move(input_modulus)) {}

  BitString draw_key(const RandomBits& random) const override {
    return draw_residues(this->shape().key_bits, key_modulus_, random);
  }
  BitString draw_input(const RandomBits& random) const override {
    return draw_residues(this->shape().input_bits, input_modulus_, random);
  }

 private:
  void check_key_content_vartime(const BitString& key) const override {
    check_residues_vartime(key, key_modulus_, "the key");
  }
  void check_input_content_vartime(const BitString& input) const override {
    check_residues_vartime(input, input_modulus_, "the input");
  }

  Natural key_modulus_;
  Natural input_modulus_;
};

}  // namespace taper
