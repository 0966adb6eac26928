#include "taper/props/sampler/exact_distance.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "taper/impl/sampler/sampler.hpp"
#include "taper/spec/bounds/distance.hpp"
#include "taper/spec/sampler/ideal.hpp"

namespace taper::props {
namespace {

using spec::Integer;
using spec::pow2;

constexpr int log2_most_values = 17;
constexpr int log2_most_steps = 30;

Histogram input_by_input(const impl::Sampler& sampler) {
  Histogram counts;
  const int half = sampler.params().kappa / 2;
  for (Uint128 input = 0; input >> (2 * half) == 0; ++input) {
    ++counts[sampler.sample_signed({input, input >> half})];
  }
  return counts;
}

// The pairs with radius · cosine < limit. Both lists are sorted, so the edge moves one way only.
std::uint64_t pairs_below(const std::vector<std::int64_t>& radii,
                          const std::vector<std::int64_t>& cosines, Int128 limit) {
  std::uint64_t pairs = 0;
  std::size_t edge = 0;
  for (const Int128 radius : radii) {
    while (edge < cosines.size() && radius * cosines[edge] < limit) {
      ++edge;
    }
    while (edge > 0 && radius * cosines[edge - 1] >= limit) {
      --edge;
    }
    pairs += edge;
  }
  return pairs;
}

// The radius depends on u1 alone and the cosine on u2 alone, and steps 5 and 6 are monotone in
// their product.
Histogram value_by_value(const impl::Sampler& sampler, std::int64_t largest) {
  const int kappa = sampler.params().kappa;
  const std::uint64_t side = std::uint64_t{1} << (kappa / 2);
  std::vector<std::int64_t> radii = {0};  // For u1 = 0.
  std::vector<std::int64_t> cosines = {static_cast<std::int64_t>(sampler.stages({1, 0}).cosine[0])};
  for (std::uint64_t u = 1; u < side; ++u) {
    const auto stages = sampler.stages({u, u});
    radii.push_back(static_cast<std::int64_t>(stages.radius[0]));
    cosines.push_back(static_cast<std::int64_t>(stages.cosine[0]));
  }
  std::ranges::sort(radii);
  std::ranges::sort(cosines);

  const Integer scaled_sigma = spec::to_integer(sampler.params().sigma.scaled(kappa));
  const Integer past_all = pow2(kappa + 12);
  Histogram counts;
  std::uint64_t counted = 0;
  for (std::int64_t value = -largest; value <= largest; ++value) {
    // The least gaussian that rounds above the value.
    const Integer above = -spec::floor_div(-(2 * value + 1) * pow2(2 * kappa - 1), scaled_sigma);
    const Int128 limit = std::clamp(above, -past_all, past_all).convert_to<std::int64_t>();
    const std::uint64_t so_far = pairs_below(radii, cosines, limit << kappa);
    const auto& bound = sampler.params().bound;
    counts[bound && *bound < std::abs(value) ? 0 : value] += so_far - counted;
    counted = so_far;
  }
  if (counted != side * side) {
    throw std::logic_error("a sample lies beyond the bound on the noise");
  }
  return counts;
}

}  // namespace

std::optional<Histogram> exact_histogram(const SamplerParams& params) {
  if (params.kappa > max_exact_kappa ||
      params.sigma > Ratio(Natural::power_of_two(max_log2_sigma))) {
    return std::nullopt;
  }
  const impl::Sampler sampler({params.kappa, params.sigma, 2, params.bound});
  const Integer largest = spec::noise_bound({params.kappa, params.sigma});
  const int log2_values = spec::ceil_log2(2 * largest + 1);
  if (log2_values < params.kappa / 2 + 4 && log2_values <= log2_most_values &&
      log2_values + params.kappa / 2 <= log2_most_steps) {
    return value_by_value(sampler, largest.convert_to<std::int64_t>());
  }
  if (params.kappa <= log2_most_values || (params.kappa <= 24 && log2_values <= log2_most_values)) {
    return input_by_input(sampler);
  }
  return std::nullopt;
}

std::optional<spec::Interval> exact_distance(const SamplerParams& params) {
  const std::optional<Histogram> counts = exact_histogram(params);
  if (!counts) {
    return std::nullopt;
  }
  // The distance is the sum of the excesses, and only values that occur can have one.
  constexpr int bits = 160;
  spec::Interval distance;
  for (const auto& [value, count] : *counts) {
    const Integer k(fmt::to_string(value));
    const spec::Interval excess = spec::round_outward(
        count * spec::rational_pow2(-params.kappa) -
            spec::rounded_gaussian_mass(k, k, spec::to_rational(params.sigma), bits),
        bits);
    distance = distance + spec::Interval(std::max<spec::Rational>(excess.lo, 0),
                                         std::max<spec::Rational>(excess.hi, 0));
  }
  return distance;
}

}  // namespace taper::props
