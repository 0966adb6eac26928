#include "taper/props/family/steering.hpp"

namespace taper::props {

BitString steered_key(const spec::Chain& chain, const BitString& key, const BitString& input,
                      const spec::Integer& seed) {
  if (chain.tau < 2) {
    return key;
  }
  spec::Vector elements = chain.elements(key);
  const spec::Vector a = chain.elements(input);
  const auto z = chain.affine_parts(elements, a);
  spec::Vector y(chain.rows(0));
  for (std::size_t layer = 1; layer < chain.tau; ++layer) {
    y = chain.noise_from(y);
    for (std::size_t j = 0; j < y.size(); ++j) {
      y[j] = (y[j] + z[layer][j]) % chain.q;
    }
  }
  for (std::size_t j = 0; j < chain.kappa; ++j) {
    const spec::Integer wanted = chain.q / 2 - (bit_test(seed, static_cast<unsigned>(j)) ? 0 : 1);
    spec::Integer& pad = elements[elements.size() - 1 - (chain.kappa - j) * (a.size() + 1)];
    pad = spec::mod(pad + wanted - y[j], chain.q);
  }
  BitString steered;
  for (const spec::Integer& element : elements) {
    steered.append(spec::to_bits(element, chain.shape.output_bits));
  }
  return steered;
}

}  // namespace taper::props
