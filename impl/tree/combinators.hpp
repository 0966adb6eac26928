// Families made of families. Each throws InputError if the parts do not fit.
#pragma once

#include <vector>

#include "taper/params/family.hpp"

namespace taper::impl {

// Lemma 3: XORs the parts' outputs. The key is their keys in turn.
FamilyPtr sum(const std::vector<FamilyPtr>& parts);
// Lemma 4: concatenates the outputs under `copies` keys.
FamilyPtr product(const FamilyPtr& family, std::size_t copies);
// Lemma 5: keeps the first `output_bits`.
FamilyPtr restriction(const FamilyPtr& family, std::size_t output_bits);
// Corollary 1: the least product that has `output_bits`, cut to that length.
FamilyPtr range_extension(const FamilyPtr& family, std::size_t output_bits);

}  // namespace taper::impl
