#include "taper/impl/sampler/fast/rounding.hpp"

namespace taper::impl::fast {

std::optional<Rounding> rounding_for(const SamplerParams& params) {
  if (params.kappa < least_kappa || params.kappa > most_kappa ||
      params.sigma < Ratio(1, 1 << -least_log2_sigma) ||
      params.sigma > Ratio(Natural::power_of_two(most_log2_sigma(params.kappa)))) {
    return std::nullopt;
  }
  const Natural scaled = params.sigma.scaled(params.kappa);
  const auto length = static_cast<int>(scaled.bit_length());
  // σ = 2^(length − κ) · sigma, with `sigma` its leading bits, in [½, 1).
  const int whole_bits = length - params.kappa + magnitude_scale_bits;
  const auto sigma = shift_right<2>(to_limbs_vartime<3>(scaled), length - fraction_bits);
  const Fraction half = one_half >> whole_bits;
  return Rounding{whole_bits, fraction(sigma[1], sigma[0]), half - window(params.kappa),
                  half + window(params.kappa)};
}

}  // namespace taper::impl::fast
