// The obligations on the pad and the tree, one function for each file.
#pragma once

#include "taper/proofs/obligation.hpp"

namespace taper::proofs {

void add_pad(Obligations& all);
void add_tree(Obligations& all);

}  // namespace taper::proofs
