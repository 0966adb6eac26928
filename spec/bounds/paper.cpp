#include "taper/spec/bounds/paper.hpp"

namespace taper::spec {

PaperParams::PaperParams(Integer security, int c, const Rational& sigma)
    : lambda(std::move(security)),
      n(pow(lambda, c)),
      kappa(std::max<Integer>(pow(Integer(ceil_log2(lambda)), 2), 8)),
      tau(std::max(1, ceil_log2(ceil_log2(lambda)))) {
  levels = std::max(1, ceil_log2(tau));
  states = {lambda};
  Integer pools = 0;
  for (int i = 0; i < levels; ++i) {
    pools += lambda * states.back();
    states.push_back(sqrt(states.back() - 1) + 1);
  }
  queries = sqrt(pow(lambda, levels - 1));
  const Integer hash_key_bits = lambda + 2 * levels * ceil_log2(lambda) - 1;
  tree_key_bits = lambda * (lambda + hash_key_bits + pools);

  kappa += kappa % 2;
  bound = ceil(sigma * kappa);
  q = 4 * bound * lambda;
  chain_key_bits = (pow(kappa, tau) - 1) / (kappa - 1) * (n + 1) * ceil_log2(q);
}

}  // namespace taper::spec
