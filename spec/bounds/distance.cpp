#include "taper/spec/bounds/distance.hpp"

#include "taper/spec/bounds/error.hpp"
#include "taper/spec/real.hpp"

namespace taper::spec {
namespace {

// What moving from real inputs to the grid can cost. For a fixed u1 the half-integers spoil at most
// 4σR + 4 cells of u2, and for a fixed u2 at most σR + 2 cells of u1.
Rational spoiled_cells(int kappa, const Rational& sigma) {
  return (5 * sigma * radius_bound(kappa) + 6) * rational_pow2(-kappa / 2);
}

Rational at_most_one(const Rational& bound) { return std::min<Rational>(bound, 1); }

Integer largest_rounded(int kappa, const Rational& sigma) {
  return floor(sigma * radius_bound(kappa) + scaled_error_bound(kappa, sigma) + Rational(1) / 2);
}

}  // namespace

Rational near_boundary_bound(int kappa, const Rational& sigma, const Rational& margin) {
  return at_most_one(boundary_mass_bound(sigma, margin) + spoiled_cells(kappa, sigma));
}

Rational distance_bound(const SamplerParams& params) {
  validate(params, Limits::spec);
  const int kappa = checked_kappa(params.kappa, Limits::engine);
  const Rational sigma = to_rational(params.sigma);
  // u1 is 0; or the real inputs round otherwise than their grid point; or the arithmetic does.
  Rational bound = rational_pow2(-kappa / 2) + spoiled_cells(kappa, sigma) +
                   near_boundary_bound(kappa, sigma, scaled_error_bound(kappa, sigma));
  if (params.bound && to_integer(*params.bound) < largest_rounded(kappa, sigma)) {
    bound += 2 * normal_tail((to_integer(*params.bound) + Rational(1) / 2) / sigma, kappa).hi;
  }
  return at_most_one(round_outward(bound, kappa + 32).hi);
}

Integer noise_bound(const SamplerParams& params) {
  const Integer largest = largest_rounded(params.kappa, to_rational(params.sigma));
  return params.bound ? std::min(largest, to_integer(*params.bound)) : largest;
}

}  // namespace taper::spec
