// Construction 1, and the hybrids of its proof.
//
// Where this goes beyond the paper: Δ, ℓ, m and the sizes of the levels are free, each level has a
// family of its own, and the hash is a Toeplitz matrix with an offset.
#pragma once

#include "taper/params/tree.hpp"

namespace taper::spec {

// Lemma 2's hash, as a family: under the key a ‖ b, bit i is b[i] ⊕ ⨁_j a[i+j]·x[j].
FamilyPtr pairwise_hash(std::size_t input_bits, std::size_t output_bits);

// The XOR of `design.trees` trees.
FamilyPtr tapering_tree(const TreeDesign& design);

// Figure 2: one tree whose first `collapsed` levels are a random function R of the path's prefix.
// Its key is a tree's, with R's table in place of the first state: Δ^collapsed states, in the order
// of the prefix read as a number. With `collapsed` = 0 it is the tree itself.
FamilyPtr hybrid_tree(const TreeDesign& design, std::size_t collapsed);

// The hybrid F′(m′, j): the trees before number `tree`, counted from 1, have `shattering` levels
// collapsed, that one has `collapsed`, and the later ones none.
FamilyPtr hybrid_prf(const TreeDesign& design, std::size_t shattering, std::size_t tree,
                     std::size_t collapsed);

}  // namespace taper::spec
