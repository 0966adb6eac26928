// What a parameter file or a key file describes: a tree, or a bare family.
#pragma once

#include "taper/params/family/registry.hpp"
#include "taper/params/tree.hpp"

namespace taper {

using TreeParams = TreeOf<FamilyParams>;
using FunctionParams = std::variant<TreeParams, FamilyParams>;

// These throw InputError, naming the value and its limit. They allocate nothing large.
TreeParams read_tree(const Json& object);
// An object with a "name" is a family.
FunctionParams read_function(const Json& object);
TreeLayout layout_of(const TreeParams& params);
FamilyShape shape_of(const FunctionParams& params);

Json to_json(const TreeParams& params);
Json to_json(const FunctionParams& params);

// `tree` with the `out_bits` and the least `inputs` that its levels need for that output.
TreeParams fitted(TreeParams tree, std::size_t output_bits);

// Makes each family once, however many levels in a row have it.
TreeDesign design_of(const TreeParams& params,
                     const std::function<FamilyPtr(const FamilyParams&)>& make);

}  // namespace taper
