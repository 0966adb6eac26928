// Which parameters have a short path, and the public numbers of its last step.
#pragma once

#include <optional>

#include "taper/impl/sampler/fast/kernel.hpp"
#include "taper/params/sampler.hpp"

namespace taper::impl::fast {

// Below κ = 32 the cosine's error soon outgrows the window, and above 128 an input does not fit a
// word.
inline constexpr int least_kappa = 32;
inline constexpr int most_kappa = 128;
// From σ = 2^−8 on, `whole_bits` is at least 1, so a Value can hold the ½ that rounds. Past
// 2^(κ/2 − 8) the distance bound, which grows as σ · 2^(−κ/2), soon reaches 1.
inline constexpr int least_log2_sigma = -8;
constexpr int most_log2_sigma(int kappa) { return kappa / 2 - 8; }

// `scaled` is ⌊2^κ σ⌋, and has `length` bits.
inline Rounding rounding_of(int kappa, const Limbs<3>& scaled, int length) {
  // σ = 2^(length − κ) · sigma, with `sigma` its leading bits, in [½, 1).
  const int whole_bits = length - kappa + magnitude_scale_bits;
  const auto sigma = shift_right<2>(scaled, length - fraction_bits);
  const Fraction half = one_half >> whole_bits;
  return {whole_bits, fraction(sigma[1], sigma[0]), half - window(kappa), half + window(kappa)};
}

// Absent outside those limits. Inside them the bound on the fallback's probability is below 1, and
// at most 40 times the bound on the sampler's distance.
std::optional<Rounding> rounding_for(const SamplerParams& params);

}  // namespace taper::impl::fast
