// Every fact that a proof takes on trust. docs/axioms.md lists the same names.
#pragma once

#include "taper/proofs/solver/arguments.hpp"
#include "taper/proofs/solver/lemma.hpp"

namespace taper::proofs::axioms {

// Calculus: axioms/calculus.cpp.
StatedAxiom ln_product();
StatedAxiom ln_scaling();
StatedAxiom ln_increasing();
StatedAxiom ln_tangent();
StatedAxiom square_root();
StatedAxiom cos_range();
StatedAxiom cos_slope();
StatedAxiom cos_as_sine();
StatedAxiom sine_range();
// For a term with no variable. The bounds have that many fraction bits.
StatedAxiom enclosure(const expr& term, int bits);
spec::Interval enclosure_of(const expr& term, int bits);

// These two hold for any polynomial p. Each bounds p's error on [0, end] by how far p is from
// solving the function's differential equation, which is its residual.
StatedAxiom ln_comparison(const spec::Polynomial& p, int n, const spec::Rational& end);
expr ln_residual_is_small(const spec::Polynomial& p, int n, const expr& s);
StatedAxiom oscillator(const spec::Polynomial& p, int n, const spec::Rational& end);
expr oscillator_residual_is_small(const spec::Polynomial& p, int n, const expr& s);

// What the functions of binary numbers are: axioms/binary.cpp.
StatedAxiom truncation();
StatedAxiom grid_has_integers(int fraction_bits);
StatedAxiom grid_spacing();
StatedAxiom grid_mean();
StatedAxiom powers_of_two();
StatedAxiom normalization(int bits);
StatedAxiom base_4_exponent();
StatedAxiom boost();
StatedAxiom short_product();
StatedAxiom ceil_log2();
StatedAxiom layer_count();

}  // namespace taper::proofs::axioms
