// What the sampler approximates: Box–Muller on real numbers, and the rounded Gaussian.
#pragma once

#include "taper/spec/real.hpp"

namespace taper::spec {

// Lemma 13: Φ(u1, u2) = √(−2 ln u1) · cos 2πu2, for inputs of κ/2 bits with u1 > 0.
Interval box_muller(const Integer& u1, const Integer& u2, int kappa, int bits);

// ⌊σ Φ(u1, u2) + ½⌋, correctly rounded; 0 for u1 = 0.
Integer ideal_rounded(const Integer& u1, const Integer& u2, int kappa, const Rational& sigma);

// Definition 17, before the reduction: Pr[least ≤ ⌊N(0, σ²)⌉ ≤ most].
Interval rounded_gaussian_mass(const Integer& least, const Integer& most, const Rational& sigma,
                               int bits);

// Definition 17: Pr[⌊N(0, σ²)⌉ ≡ v mod q]. It sums about √bits · σ/q terms.
Interval rounded_gaussian_mass_mod(const Integer& v, const Integer& q, const Rational& sigma,
                                   int bits);

}  // namespace taper::spec
