#include "taper/spec/family/family.hpp"

#include "taper/spec/tree/tree.hpp"

namespace taper::spec {

FamilyPtr make_family(const FamilyParams& params) {
  return std::visit([](const auto& family) { return make(family); }, params);
}

FamilyPtr make_function(const FunctionParams& params) {
  const auto* tree = std::get_if<TreeParams>(&params);
  return tree != nullptr ? tapering_tree(design_of(*tree, make_family))
                         : make_family(std::get<FamilyParams>(params));
}

}  // namespace taper::spec
