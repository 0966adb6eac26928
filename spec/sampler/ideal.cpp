#include "taper/spec/sampler/ideal.hpp"

namespace taper::spec {
namespace {

const Rational& half() {
  static const Rational value = Rational(1) / 2;
  return value;
}

}  // namespace

Interval box_muller(const Integer& u1, const Integer& u2, int kappa, int bits) {
  const Rational unit = rational_pow2(-kappa / 2);
  return sqrt(Rational(-2) * ln(unit * u1, bits), bits) * cos_turns(unit * u2, bits);
}

// The radius is transcendental and the cosine algebraic, so σΦ is either exactly 0 or no
// half-integer, and the floor is found.
Integer ideal_rounded(const Integer& u1, const Integer& u2, int kappa, const Rational& sigma) {
  if (u1 == 0) {
    return 0;
  }
  return certain_floor([&](int bits) { return sigma * box_muller(u1, u2, kappa, bits) + half(); },
                       kappa + 64);
}

Interval rounded_gaussian_mass(const Integer& least, const Integer& most, const Rational& sigma,
                               int bits) {
  if (most < 0) {  // Subtract two small tails, not two numbers near 1.
    return rounded_gaussian_mass(-most, -least, sigma, bits);
  }
  return normal_tail((least - half()) / sigma, bits) - normal_tail((most + half()) / sigma, bits);
}

Interval rounded_gaussian_mass_mod(const Integer& v, const Integer& q, const Rational& sigma,
                                   int bits) {
  const Integer reach = ceil(sigma * sqrt(Rational(2 * bits), bits).hi);
  Interval mass(0, 2 * normal_tail((reach + half()) / sigma, bits).hi);
  for (Integer k = mod(v + reach, q) - reach; k <= reach; k += q) {
    mass = mass + rounded_gaussian_mass(k, k, sigma, bits);
  }
  return mass;
}

}  // namespace taper::spec
