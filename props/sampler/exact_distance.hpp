// The shipped sampler's exact distribution, at small κ.
#pragma once

#include <map>

#include "taper/params/sampler.hpp"
#include "taper/spec/real.hpp"

namespace taper::props {

inline constexpr int max_exact_kappa = 36;

// For how many of the 2^κ inputs the signed sample has each value. Absent where κ is above
// max_exact_kappa, or σ gives so many values that counting would take more than seconds.
using Histogram = std::map<Int128, std::uint64_t>;
std::optional<Histogram> exact_histogram(const SamplerParams& params);

// Encloses the statistical distance between the signed sample and the rounded Gaussian.
std::optional<spec::Interval> exact_distance(const SamplerParams& params);

}  // namespace taper::props
