// What the checks, `diff` and the vectors need to know of each family. FamilyParams is the list of
// families, and this does not compile until each of them has an entry.
#pragma once

#include "taper/params/function.hpp"

namespace taper::props {

// With `for_tree`, the parameters must suit a level of a tree.
using DrawParams = FamilyParams (*)(bool for_tree);

struct FamilyEntry {
  std::string checks;  // The start of its checks' ids.
  std::string title;
  DrawParams draw;
  int cases;                  // Of each property.
  DrawParams draw_for_gates;  // Null if its circuit is so large that it has a check of its own.
  FamilyParams simplest;      // `diff` asks for this one to learn whether a port has the family.
  std::vector<FamilyParams> vectors;

  std::string_view name() const { return name_of(simplest); }
};

// In the order of FamilyParams.
const std::vector<FamilyEntry>& family_entries();

}  // namespace taper::props
