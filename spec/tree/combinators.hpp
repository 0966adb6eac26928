// The operations on families of the paper's Section 3.
#pragma once

#include <vector>

#include "taper/params/family.hpp"

namespace taper::spec {

// Lemma 3: the XOR of the parts, under a key for each.
FamilyPtr sum(const std::vector<FamilyPtr>& parts);
// Lemma 4: the outputs under `copies` keys, side by side.
FamilyPtr product(const FamilyPtr& family, std::size_t copies);
// Lemma 5: the first `output_bits` of the output.
FamilyPtr restriction(const FamilyPtr& family, std::size_t output_bits);
// Corollary 1: an output of any length, from as few copies as give it.
FamilyPtr range_extension(const FamilyPtr& family, std::size_t output_bits);

}  // namespace taper::spec
