#include "taper/spec/bounds/error.hpp"

#include "taper/spec/bounds/lemmas.hpp"
#include "taper/spec/real.hpp"

namespace taper::spec {
namespace {
constexpr int precision = 32;
}

Rational radius_bound(int kappa) {
  return sqrt(Rational(kappa) * ln(Rational(2), precision), precision).hi;
}

Rational gaussian_error_bound(int kappa) {
  // Near u1 = 1 the root magnifies the few ulps lost in the logarithm by 2^(κ/4).
  const Rational root_error = 8 * sqrt(rational_pow2(-3 * kappa / 2), precision).hi;
  // The cosine's terms reach 85 and cancel, which costs 11 bits; then comes Taylor's remainder.
  const Rational cosine_error = rational_pow2(11 - kappa) + cos_remainder_bound(kappa);
  return round_outward(root_error + (radius_bound(kappa) + root_error) * cosine_error, kappa).hi;
}

Rational scaled_error_bound(int kappa, const Rational& sigma) {
  return sigma * gaussian_error_bound(kappa) + rational_pow2(-kappa) * radius_bound(kappa);
}

// `boundary_mass` in proofs/coq/HalfIntegers.v.
Rational boundary_mass_bound(const Rational& sigma, const Rational& margin) {
  const Rational peak = 1 / (sigma * sqrt(Rational(2) * pi(precision), precision).lo);
  return 2 * margin * (1 + peak);
}

}  // namespace taper::spec
