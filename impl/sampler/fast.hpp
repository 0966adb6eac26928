#pragma once

#include <optional>

#include "taper/impl/sampler/fast_kernel.hpp"
#include "taper/params/sampler.hpp"

namespace taper::impl::fast {

inline constexpr int least_kappa = 32;
inline constexpr int most_kappa = 128;
inline constexpr int least_log2_sigma = -8;
constexpr int most_log2_sigma(int kappa) { return kappa / 2 - 8; }

// Absent outside those limits. Inside them the bound on the fallback's probability is at most the
// bound on the sampler's distance, and that is below 1.
std::optional<Rounding> rounding_for(const SamplerParams& params);

}  // namespace taper::impl::fast
