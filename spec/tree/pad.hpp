#pragma once

#include "taper/params/level.hpp"

namespace taper::spec {

// Lemma 8: the family's outputs on several keys and inputs, cut to length and XORed with a pad that
// is part of the key.
FamilyPtr key_uniform(FamilyPtr family, const LevelShape& level);

}  // namespace taper::spec
