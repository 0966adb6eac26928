// The objects of Lemmas 14 to 16, in exact rationals.
#pragma once

#include <vector>

#include "taper/spec/integer.hpp"

namespace taper::spec {

// Coefficients, from the constant term up.
using Polynomial = std::vector<Rational>;

Rational evaluate(const Polynomial& p, const Rational& x);
Polynomial derivative(const Polynomial& p);

// Lemma 14, in the variable y = 1 − x: the Taylor polynomial of ln(1 − y), of degree κ.
Polynomial ln_polynomial(int kappa);

// Lemma 15: the Taylor polynomial of cos x, of degree κ.
Polynomial cos_polynomial(int kappa);

// A rational just above (2π)².
Rational full_turn_squared_bound();

// Just above (2π)^(κ+2) / (κ+2)!, the error of cos_polynomial on [0, 2π].
Rational cos_remainder_bound(int kappa);

// Definition 19: F_x(t).
Rational newton_map(const Rational& x, const Rational& t);

// Lemma 16(2): that many steps from 2.
Rational newton_iterate(const Rational& x, int steps);

// Lemma 16(3): the same, truncated to κ fraction bits after each step.
Rational truncated_newton_iterate(const Rational& x, int steps, int kappa);

}  // namespace taper::spec
