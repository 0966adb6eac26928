// The obligations on the chains and their corollaries, one function for each file.
#pragma once

#include "taper/proofs/solver/obligation.hpp"

namespace taper::proofs {

void add_chain(Obligations& all);
void add_coupling(Obligations& all);
void add_noise_rates(Obligations& all);

}  // namespace taper::proofs
