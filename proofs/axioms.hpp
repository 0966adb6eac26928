// Every fact that a proof takes on trust. docs/soundness.md lists the same names.
#pragma once

#include "taper/spec/check.hpp"

namespace taper::proofs::axioms {

Axiom induction();
Axiom power_rule();
Axiom ln_derivative();
Axiom mean_value();
Axiom oscillator();
Axiom taylor_remainder();
Axiom pi_bound();
Axiom mpfr_enclosures();
Axiom elementary_identities();
Axiom floor_keeps_sign();
Axiom uniform_bijection();
// Not facts of mathematics that anyone knows, but our own arguments, made on paper only.
Axiom cell_counting();
Axiom boundary_mass();
Axiom chain_recursion();

}  // namespace taper::proofs::axioms
