// The obligations on circuits, one function for each file.
#pragma once

#include "taper/proofs/solver/obligation.hpp"

namespace taper::proofs {

void add_gates(Obligations& all);
void add_depth_bounds(Obligations& all);

}  // namespace taper::proofs
