// The axioms that have no formula. Z3 never sees them: each carries what was checked over to the
// paper's claim.
#pragma once

#include "taper/base/check.hpp"

namespace taper::proofs::axioms {

Axiom induction();
Axiom power_rule();
Axiom ln_derivative();
Axiom mean_value();
Axiom oscillator_in_words();
Axiom pi_bound();
Axiom uniform_bijection();
Axiom probability();

// Arguments on paper, ours or others'. A claim that rests on one is `argued` at best.
Axiom box_muller();
Axiom cell_counting();
Axiom boundary_mass();
Axiom chain_recursion();
Axiom hybrid_argument();
Axiom cited_result();

}  // namespace taper::proofs::axioms
