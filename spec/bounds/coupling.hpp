// The objects of Theorem 4's proof: Claim 5's bounds and Lemma 23's reduction.
#pragma once

#include "taper/spec/family/chain.hpp"

namespace taper::spec {

// Bounds on the probability, over the key, that a uniform start changes the chain's output on one
// input. docs/bounds.md derives the first two. None is cut off at 1.

// (κ·4B/q)^(τ−1), for noise of at most B.
Rational lwe_coupling_bound(const Integer& kappa, int tau, const Integer& bound, const Integer& q);
// 2^−κ (κ·2^(1−κ))^(τ−1).
Rational lpn_coupling_bound(int kappa, int tau);
// Claim 5's own: (κ^τ·4B/q)^(τ−1).
Rational paper_coupling_bound(const Integer& kappa, int tau, const Integer& bound,
                              const Integer& q);

// Lemma 23's distinguisher, on one input `a`. It puts that input's column of the LWE challenge,
// plus the key's pads, in the place of layer `layer`, and runs the layers above with its own key.
Integer simulate_chain(const Chain& chain, std::size_t layer, const Vector& key, const Vector& a,
                       const Vector& challenge);

}  // namespace taper::spec
