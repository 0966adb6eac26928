// Families and trees for properties: small enough for the spec, and aimed at word boundaries.
#pragma once

#include "taper/params/function.hpp"

namespace taper::props {

// Bits that are uniform, or mostly zeros, or mostly ones.
RandomBits draw_source();
// `count` keys or inputs, one after the other.
BitString draw_keys(const Family& family, std::size_t count);
BitString draw_inputs(const Family& family, std::size_t count);

// With `for_tree`, the key is short and q is a power of two.
FamilyParams draw_lwe(bool for_tree);
FamilyParams draw_lpn(bool for_tree);
FamilyParams draw_cdh(bool for_tree);
FamilyParams draw_altmod(bool for_tree);
FamilyParams draw_xormaj(bool for_tree);
FamilyParams draw_tribes(bool for_tree);
FamilyParams draw_family(bool for_tree);

// A tree over the first of these families, one for each level: as many as keep the spec quick.
TreeOf<FamilyShape> draw_tree_over(const std::vector<FamilyShape>& families);
TreeParams draw_tree(const std::function<FamilyParams(bool)>& draw_level);

// Every output bit depends on every bit of the key and the input, so a misplaced bit shows.
FamilyPtr scrambling_family(const FamilyShape& shape);

}  // namespace taper::props
