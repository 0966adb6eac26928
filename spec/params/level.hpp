#pragma once

#include <cstddef>

#include "taper/params/family.hpp"

namespace taper {

// A family widened and padded (Lemma 8), as one level of the tree uses it. The level's key, its
// state, is `keys` family keys and then a pad of `out_bits`. Its input, a pool entry, is `inputs`
// family inputs. Lemma 8 is the case inputs = 1.
struct LevelShape {
  std::size_t keys = 1;
  std::size_t inputs = 1;
  std::size_t out_bits = 1;

  bool operator==(const LevelShape&) const = default;
};

// The members keys, inputs and out_bits of an object, which may have others.
LevelShape read_level_shape(const Json& object);

// The sizes of the level as a family. Throws InputError if the family cannot fill the level.
FamilyShape padded_shape(const FamilyShape& family, const LevelShape& level);

// The sizes, drawing and checks of a padded family. Spec and impl each add the evaluation.
class PaddedFamily : public PointwiseFamily {
 public:
  PaddedFamily(FamilyPtr inner, const LevelShape& level)
      : PointwiseFamily(padded_shape(inner->shape(), level)),
        inner_(std::move(inner)),
        level_(level) {}

  BitString draw_input(const RandomBits& random) const override;

 protected:
  const Family& inner() const { return *inner_; }
  const LevelShape& level() const { return level_; }
  void check_input_content_vartime(const BitString& input) const override;

 private:
  FamilyPtr inner_;
  LevelShape level_;
};

}  // namespace taper
