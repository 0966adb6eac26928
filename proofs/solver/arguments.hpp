// The axioms that have no formula. Z3 never sees them: each carries what was checked over to the
// paper's claim.
#pragma once

#include "taper/base/check.hpp"

namespace taper::proofs::axioms {

// Coq proves these: see seam/facts.cpp.
Axiom induction();
Axiom taylor_series();
Axiom pi_bound();
Axiom box_muller();
Axiom boundary_mass();
Axiom sampler_distance();
Axiom near_half_integers();
Axiom binomial_tail();
Axiom chain_recursion();

Axiom uniform_bijection();
Axiom probability();

// Arguments on paper. A claim that rests on one is `argued` at best.
Axiom hybrid_argument();
Axiom cited_result();

}  // namespace taper::proofs::axioms
