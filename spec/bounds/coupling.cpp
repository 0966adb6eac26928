#include "taper/spec/bounds/coupling.hpp"

namespace taper::spec {

Rational lwe_coupling_bound(const Integer& kappa, int tau, const Integer& bound, const Integer& q) {
  return power(Rational(kappa * 4 * bound) / q, tau - 1);
}

Rational lpn_coupling_bound(int kappa, int tau) {
  return rational_pow2(-kappa) * power(kappa * rational_pow2(1 - kappa), tau - 1);
}

Rational paper_coupling_bound(const Integer& kappa, int tau, const Integer& bound,
                              const Integer& q) {
  return lwe_coupling_bound(pow(kappa, tau), tau, bound, q);
}

Integer simulate_chain(const Chain& chain, std::size_t layer, const Vector& key, const Vector& a,
                       const Vector& challenge) {
  Vector y = chain.affine_parts(key, Vector(a.size())).at(layer);  // On the input 0: the pads.
  for (std::size_t j = 0; j < y.size(); ++j) {
    y[j] = mod(y[j] + challenge.at(j), chain.q);
  }
  return chain.finish(chain.affine_parts(key, a), layer, y);
}

}  // namespace taper::spec
