// The tapering tree (Construction 1), over any families.
#pragma once

#include "taper/params/tree.hpp"

namespace taper::impl {

// Lemma 2's hash, as a family.
FamilyPtr pairwise_hash(std::size_t input_bits, std::size_t output_bits);

// The XOR of `design.trees` trees. It reads every pool whole, since the path is secret.
// Throws InputError if the levels do not fit together or the key is past the limit.
FamilyPtr tapering_tree(const TreeDesign& design);
// The same function, faster: it reads only the path's entries, which the cache can show.
FamilyPtr tapering_tree_vartime(const TreeDesign& design);

}  // namespace taper::impl
