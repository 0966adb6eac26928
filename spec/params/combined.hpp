// What spec and impl share of the sum, the product and the restriction: sizes, drawing and checks.
#pragma once

#include <vector>

#include "taper/params/family.hpp"

namespace taper {

// These throw InputError if the parts do not fit together.
FamilyShape sum_shape(const std::vector<FamilyPtr>& parts);
FamilyShape product_shape(const FamilyShape& part, std::size_t copies);
FamilyShape restricted_shape(const FamilyShape& part, std::size_t output_bits);

// The key is a key for each part in turn, the list of parts being repeated to fill it. All the
// parts get the one input, which the first of them draws.
class CombinedFamily : public PointwiseFamily {
 public:
  CombinedFamily(const FamilyShape& shape, std::vector<FamilyPtr> parts)
      : PointwiseFamily(shape), parts_(std::move(parts)) {}

  BitString draw_key(const RandomBits& random) const override;
  BitString draw_input(const RandomBits& random) const override {
    return parts_.front()->draw_input(random);
  }

 protected:
  const std::vector<FamilyPtr>& parts() const { return parts_; }

 private:
  void check_key_content_vartime(const BitString& key) const override;
  void check_input_content_vartime(const BitString& input) const override;

  std::vector<FamilyPtr> parts_;
};

}  // namespace taper
