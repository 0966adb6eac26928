// The obligations on probabilities and on sums of advantages, one function for each file.
#pragma once

#include "taper/proofs/solver/obligation.hpp"

namespace taper::proofs {

void add_probability(Obligations& all);
void add_totals(Obligations& all);

}  // namespace taper::proofs
