// Lemma 18 and Corollary 5, with numbers. proofs/coq proves their formula; each bound is rounded
// upward, is at most 1, and rests on Claim 1's δ, which is proved for even κ up to 256.
#pragma once

#include "taper/params/sampler.hpp"
#include "taper/spec/integer.hpp"

namespace taper::spec {

// On the share of the inputs that have u1 > 0 and σΦ(u1, u2) within `margin` of a half-integer.
Rational near_boundary_bound(int kappa, const Rational& sigma, const Rational& margin);

// On the statistical distance between the sample and the rounded Gaussian, for any q.
Rational distance_bound(const SamplerParams& params);

// On a sample's distance from 0: the parameters' B, or the most that the radius allows.
Integer noise_bound(const SamplerParams& params);

}  // namespace taper::spec
