// The planner's results as text.
#pragma once

#include "taper/proofs/plan/paper.hpp"
#include "taper/proofs/plan/search.hpp"

namespace taper::cli {

std::string paper_report(const proofs::PaperParams& params);
// Every term of the bound, the costs, and plain GGM beside them.
std::string tree_report(const TreeParams& params, const proofs::Target& target);
// Theorem 4 for one key on `queries` samples.
std::string family_report(const FamilyParams& params, const proofs::Target& target);

// Whether the terms meet the target, and if not, which blocks it.
std::string verdict_on(const proofs::Terms& terms, const proofs::Target& target);

}  // namespace taper::cli
