#include "taper/props/statistics.hpp"

#include <algorithm>
#include <vector>

#include <boost/math/distributions/chi_squared.hpp>

#include "taper/spec/sampler/ideal.hpp"

namespace taper::props {

double rounded_gaussian_p_value(std::span<const std::int64_t> samples,
                                const spec::Rational& sigma) {
  const auto edge = spec::ceil(sigma * 7 / 2).convert_to<std::int64_t>();
  std::vector<double> counts(2 * edge + 1);
  for (const std::int64_t sample : samples) {
    ++counts[std::clamp(sample, -edge, edge) + edge];
  }
  double statistic = 0;
  for (std::int64_t value = -edge; value <= edge; ++value) {
    const std::int64_t magnitude = std::abs(value);
    const auto mass = spec::rounded_gaussian_mass(
        magnitude, magnitude == edge ? 10 * edge : magnitude, sigma, 64);
    const double expected = mass.lo.convert_to<double>() * static_cast<double>(samples.size());
    statistic += std::pow(counts[value + edge] - expected, 2) / expected;
  }
  return cdf(
      complement(boost::math::chi_squared(static_cast<double>(counts.size() - 1)), statistic));
}

}  // namespace taper::props
