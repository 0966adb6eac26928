// The constructions that the paper compares its tree with; params/baseline.hpp has the layouts.
// Both read their keys obliviously.
#pragma once

#include "taper/params/family.hpp"

namespace taper::impl {

FamilyPtr plain_ggm(FamilyPtr family, std::size_t input_bits, std::size_t arity_bits);
FamilyPtr naor_reingold_tree(const FamilyPtr& family, std::size_t input_bits);

}  // namespace taper::impl
