#pragma once

#include <cstdint>
#include <span>

#include "taper/spec/integer.hpp"

namespace taper::props {

// Pearson's test of samples against the rounded Gaussian: the chance that right samples fit as
// badly. Values are counted one by one out to 3.5σ and in two tails beyond, so σ must be small.
double rounded_gaussian_p_value(std::span<const std::int64_t> samples, const spec::Rational& sigma);

}  // namespace taper::props
