#include "taper/spec/bounds/distance.hpp"

#include "taper/spec/bounds/distance_formula.hpp"
#include "taper/spec/bounds/error.hpp"
#include "taper/spec/real.hpp"

namespace taper::spec {
namespace {

struct Rationals {
  using Number = Rational;

  static Rational fraction(int numerator, int denominator) {
    return Rational(numerator) / denominator;
  }
  static Rational smaller(const Rational& a, const Rational& b) { return std::min(a, b); }
};

DistanceFormula<Rationals> formula_at(int kappa, const Rational& sigma, const Rational& margin) {
  return {{}, kappa, rational_pow2(-kappa / 2), sigma, margin};
}

Rational at_most_one(const Rational& bound) { return std::min<Rational>(bound, 1); }

// A little more than the Gaussian's mass beyond B + ½ on both sides, so that a short enclosure
// confirms it.
Rational mass_beyond(const Integer& bound, const Rational& sigma, int kappa) {
  return (2 + rational_pow2(-31)) * normal_tail((bound + Rational(1) / 2) / sigma, kappa + 64).hi;
}

Integer largest_rounded(int kappa, const Rational& sigma) {
  return floor(sigma * radius_bound(kappa) + scaled_error_bound(kappa, sigma) + Rational(1) / 2);
}

}  // namespace

Rational near_boundary_bound(int kappa, const Rational& sigma, const Rational& margin) {
  const auto formula = formula_at(checked_kappa(kappa, Limits::spec), sigma, margin);
  return formula.applies() ? at_most_one(formula.near_boundary()) : 1;
}

Rational distance_bound(const SamplerParams& params) {
  validate(params, Limits::spec);
  const int kappa = checked_kappa(params.kappa, Limits::engine);
  const Rational sigma = to_rational(params.sigma);
  const auto formula = formula_at(kappa, sigma, scaled_error_bound(kappa, sigma));
  Rational bound = formula.applies() ? formula.distance() : 1;
  if (params.bound && to_integer(*params.bound) < largest_rounded(kappa, sigma)) {
    bound += mass_beyond(to_integer(*params.bound), sigma, kappa);
  }
  return at_most_one(round_outward(bound, kappa + 32).hi);
}

Integer noise_bound(const SamplerParams& params) {
  const Integer largest = largest_rounded(params.kappa, to_rational(params.sigma));
  return params.bound ? std::min(largest, to_integer(*params.bound)) : largest;
}

}  // namespace taper::spec
