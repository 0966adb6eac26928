#include "taper/props/sampler/landmarks.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace taper::props {
namespace {

using spec::Integer;
using spec::pow2;

Integer radius_of(const Integer& u1, int kappa) {
  return u1 == 0 ? 0 : spec::radius_stage(spec::log_stage(u1, kappa), kappa);
}

// The steps down from `nearest_u1` at which real Box–Muller meets `radius` nearest to a grid point
// of u2. Floating point only picks the cases; their answers are the spec's.
std::vector<int> promising_steps(int kappa, const Integer& nearest_u1, const Integer& radius) {
  constexpr int tried = 1 << 16;
  constexpr std::size_t kept = 6;
  if (kappa > 80) {  // Any step then comes close enough.
    return nearest_u1 > 1 ? std::vector{0, 1} : std::vector{0};
  }
  const int dropped = std::max(0, spec::bit_length(radius) - 64);
  const auto as_real = [](const Integer& value, int exponent) {
    return std::ldexp(static_cast<long double>(value.convert_to<std::uint64_t>()), exponent);
  };
  const long double target = as_real(radius >> dropped, dropped - kappa);
  const long double u1 = as_real(nearest_u1, 0);
  const long double grid = std::ldexp(1.0L, -kappa / 2);
  std::vector<std::pair<long double, int>> misses;
  for (int step = 0; step < tried && step < u1; ++step) {
    const long double cosine = target / std::sqrt(-2 * std::log((u1 - step) * grid));
    const long double angle = std::acos(std::min(cosine, 1.0L));
    const long double u2 = angle / (2 * std::numbers::pi_v<long double> * grid);
    misses.emplace_back(std::abs(u2 - std::round(u2)) * angle, step);
  }
  const auto best = misses.begin() + static_cast<std::ptrdiff_t>(std::min(kept, misses.size()));
  std::ranges::partial_sort(misses, best);
  std::vector<int> steps;
  std::transform(misses.begin(), best, std::back_inserter(steps),
                 [](const auto& miss) { return miss.second; });
  return steps;
}

// Doubles go wrong within 2^−50 of a boundary, and a step of u2 is much longer unless κ is large.
// So u1 first brings the radius just past a boundary; then u2 crosses it where the cosine is flat.
// The closest of many such crossings are kept.
std::vector<SamplerCase> closest_to_boundaries(const spec::Sampler& sampler) {
  constexpr std::size_t kept = 24;
  const int kappa = sampler.params().kappa;
  const Integer end = pow2(kappa / 2);
  const Integer scaled_sigma = spec::to_integer(sampler.params().sigma.scaled(kappa));
  const Integer largest = sampler.stages(1, 0).rounded;
  std::vector<std::pair<Integer, SamplerCase>> found;
  for (int part = 1; part <= 8 && part <= largest; ++part) {
    const Integer value = part + (largest - part) * part * part / 128;
    const Integer boundary = (2 * value - 1) * pow2(2 * kappa - 1);
    const Integer nearest_u1 = last_where(
        1, end, [&](const Integer& u1) { return scaled_sigma * radius_of(u1, kappa) >= boundary; });
    for (const int step : promising_steps(kappa, nearest_u1, boundary / scaled_sigma)) {
      const Integer radius = radius_of(nearest_u1 - step, kappa);
      // Before the full turn the series is least exact, so the spec and doubles differ most there.
      const auto u2_at = [&](const Integer& away) { return step % 2 == 0 ? away : end - 1 - away; };
      const auto excess = [&](const Integer& away) {
        return scaled_sigma *
                   spec::gaussian_stage(radius, spec::cosine_stage(u2_at(away), kappa), kappa) -
               boundary;
      };
      const Integer away = last_where(0, end / 4, [&](const Integer& a) { return excess(a) >= 0; });
      for (const Integer& side : {away, away + 1}) {
        found.push_back({abs(excess(side)) * pow2(64) / value,
                         {sampler.params(), nearest_u1 - step, u2_at(side)}});
      }
    }
  }
  std::ranges::stable_sort(found, {},
                           [](const auto& entry) -> const Integer& { return entry.first; });
  std::vector<SamplerCase> calls;
  for (std::size_t i = 0; i < std::min(kept, found.size()); ++i) {
    calls.push_back(found[i].second);
  }
  return calls;
}

}  // namespace

Integer last_where(Integer low, Integer high, const std::function<bool(const Integer&)>& holds) {
  while (high - low > 1) {
    const Integer middle = (low + high) / 2;
    (holds(middle) ? low : high) = middle;
  }
  return low;
}

Integer last_u2_reaching(const spec::Sampler& sampler, const Integer& u1, const Integer& value) {
  const int kappa = sampler.params().kappa;
  const Integer radius = radius_of(u1, kappa);
  return last_where(0, pow2(kappa / 2 - 1), [&](const Integer& u2) {
    return sampler.rounded_stage(
               spec::gaussian_stage(radius, spec::cosine_stage(u2, kappa), kappa)) >= value;
  });
}

std::vector<Landmark> landmarks(const SamplerParams& params) {
  const spec::Sampler sampler(params);
  const Integer end = pow2(params.kappa / 2);
  std::vector<Landmark> all;
  const auto add = [&](const std::string& flag, const std::string& comment, const Integer& u1,
                       const Integer& u2) { all.push_back({flag, comment, {params, u1, u2}}); };
  add("LogarithmOfZero", "all zeros", 0, 0);
  add("LogarithmOfZero", "u1 = 0", 0, end / 2 + 1);
  add("LogarithmOfZero", "u1 = 0, where u1 = 1 gives a sample too small for a bound to hide", 0,
      last_u2_reaching(sampler, 1, 1));
  add("EdgeInput", "all ones", end - 1, end - 1);
  add("EdgeInput", "single bits", end / 2, end / 2);
  add("EdgeInput", "a zero of the cosine", 1, end / 4);
  add("TailCut", "the largest sample", 1, 0);
  add("TailCut", "the smallest sample", 1, end / 2);

  // With u1 = 1 the radius is largest, so u2 passes every value.
  const auto around = [&](const std::string& flag, const Integer& value) {
    const Integer u2 = last_u2_reaching(sampler, 1, value);
    if (sampler.stages(1, u2).rounded == value) {
      add(flag, "the last input that gives " + value.str(), 1, u2);
      add(flag, "the first that gives less", 1, u2 + 1);
    }
  };
  for (const int value : {2, 1, 0, -1}) {
    around("RoundingBoundary", value);
  }
  const Integer last_zero = last_u2_reaching(sampler, 1, 0);
  const Integer last_minus_one = last_u2_reaching(sampler, 1, -1);
  if (sampler.stages(1, last_minus_one).rounded == -1) {
    add("NegativeZero", "just under 0", 1, (end / 4 + last_zero + 1) / 2);
    add("NegativeWrap", "-1", 1, (last_zero + last_minus_one + 1) / 2);
    add("CastTowardZero", "about -0.6, which rounds to -1", 1,
        last_zero + 1 + (last_minus_one - last_zero) / 10);
  }
  if (params.bound) {
    around("Bound", spec::to_integer(*params.bound) + 1);
    around("Bound", -spec::to_integer(*params.bound));
  }
  for (const SamplerCase& call : closest_to_boundaries(sampler)) {
    add("DoublePrecision", "very near a half-integer", call.u1, call.u2);
  }
  return all;
}

}  // namespace taper::props
