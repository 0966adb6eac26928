// The obligations on the hash, the pad, the tree and its corollaries, one function for each file.
#pragma once

#include "taper/proofs/solver/obligation.hpp"

namespace taper::proofs {

void add_hash(Obligations& all);
void add_pad(Obligations& all);
void add_tree(Obligations& all);
void add_asymptotics(Obligations& all);

}  // namespace taper::proofs
