// The obligations on the chains.
#pragma once

#include "taper/proofs/obligation.hpp"

namespace taper::proofs {

void add_chain(Obligations& all);

}  // namespace taper::proofs
