#include "taper/impl/sampler/fast/rounding.hpp"

namespace taper::impl::fast {

std::optional<Rounding> rounding_for(const SamplerParams& params) {
  if (params.kappa < least_kappa || params.kappa > most_kappa ||
      params.sigma < Ratio(1, 1 << -least_log2_sigma) ||
      params.sigma > Ratio(Natural::power_of_two(most_log2_sigma(params.kappa)))) {
    return std::nullopt;
  }
  const Natural scaled = params.sigma.scaled(params.kappa);
  return rounding_of(params.kappa, to_limbs_vartime<3>(scaled),
                     static_cast<int>(scaled.bit_length()));
}

}  // namespace taper::impl::fast
