// What the sampler is to compute, written from the paper. Nothing here comes from a kernel.
#pragma once

#include "taper/proofs/solver/functions.hpp"

namespace taper::proofs::ideal {

inline spec::Rational above_pi() { return spec::Rational(31'416) / 10'000; }

inline expr log(const expr& u1) { return -2 * fn::ln(u1); }
inline expr radius(const expr& u1) { return fn::sqrt(log(u1)); }
inline expr angle(const expr& u2) { return 2 * fn::pi(u2.ctx()) * u2; }
inline expr cosine(const expr& u2) { return fn::cos(angle(u2)); }

// Lemma 13: Φ(u1, u2) = √(−2 ln u1) · cos 2πu2.
inline expr box_muller(const expr& u1, const expr& u2) { return radius(u1) * cosine(u2); }

// Definition 19: F_x(t).
inline expr newton_map(const expr& x, const expr& t) { return (t + x / t) / 2; }

// Step 6: the nearest integer, a tie going up.
inline expr nearest(const expr& a) { return floor_of(a + a.ctx().real_val(1, 2)); }

// Definition 20: the residue v, or 0 if it is farther than the bound from 0 in both directions.
inline expr within_bound(const expr& v, const expr& q, const expr& bound) {
  return z3::ite(v > bound && q - v > bound, v.ctx().int_val(0), v);
}
inline expr signed_within_bound(const expr& n, const expr& bound) {
  return z3::ite(between(-bound, n, bound), n, 0 * n);
}

}  // namespace taper::proofs::ideal
