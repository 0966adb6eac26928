#pragma once

#include "taper/params/level.hpp"

namespace taper::impl {

// Lemma 8: makes any family key-uniform, so that on each input a uniform key gives a uniform
// output.
FamilyPtr key_uniform(FamilyPtr family, const LevelShape& level);

}  // namespace taper::impl
