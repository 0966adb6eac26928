// The planner's results as text.
#pragma once

#include "taper/spec/bounds/paper.hpp"
#include "taper/tools/plan/search.hpp"

namespace taper::tools {

std::string paper_report(const spec::PaperParams& params);
// Every term of the bound, the costs, and plain GGM beside them.
std::string tree_report(const TreeParams& params, const Target& target);
// Theorem 4 for one key on `queries` samples.
std::string family_report(const FamilyParams& params, const Target& target);

// Whether the terms meet the target, and if not, which blocks it.
std::string verdict_on(const spec::Terms& terms, const Target& target);

}  // namespace taper::tools
