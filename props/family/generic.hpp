// The properties that every family must have, one written outside the project included.
#pragma once

#include "taper/params/family.hpp"
#include "taper/props/property.hpp"

namespace taper::props {

// Two implementations of one function. They may be the same object, and then the properties still
// check its batches, its drawing and its use in a tree.
struct FamilyPair {
  std::string description;  // For the message of a failure.
  FamilyPtr reference;
  FamilyPtr optimized;
};

// Draws a family inside a property. With `for_tree` its key should be short.
using DrawFamily = std::function<FamilyPair(bool for_tree)>;

// Declares `id`-alone and `id`-in-tree.
void add_family_properties(CheckList& checks, const std::string& id, const std::string& name,
                           int cases, const DrawFamily& draw);

// On drawn keys and inputs, the optimized batch is the reference's outputs one by one, at each SIMD
// level; and the two accept the same strings.
void require_agreement(const FamilyPair& pair, std::size_t key_count, std::size_t input_count);

}  // namespace taper::props
