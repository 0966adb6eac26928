// The bound on the statistical distance against the exact one.
#include "taper/spec/bounds/distance.hpp"

#include <fmt/format.h>

#include "taper/props/generators.hpp"
#include "taper/props/sampler/exact_distance.hpp"
#include "taper/props/sampler/generators.hpp"
#include "taper/props/sampler/sampler.hpp"
#include "taper/spec/bounds/error.hpp"
#include "taper/spec/sampler/ideal.hpp"

namespace taper::props {
namespace {

using spec::approximate_log2;
using spec::Integer;
using spec::Rational;
using spec::rational_pow2;

Rational exactly(const SamplerParams& params) {
  const auto distance = exact_distance(params);
  if (!distance) {
    fail("the exact distance is out of reach");
  }
  return distance->hi;
}

Plot distance_plot(const std::vector<Series>& series) {
  return {"Distance from the rounded Gaussian, at σ = 3.2", "κ", "log₂ statistical distance",
          series};
}

Finding bound_is_above(const SamplerParams& params) {
  const Rational exact = exactly(params);
  const Rational bound = spec::distance_bound(params);
  const std::string report = fmt::format("kappa = {}, sigma = {}{}: exact 2^{:.2f}, bound 2^{:.2f}",
                                         params.kappa, params.sigma.to_string(),
                                         params.bound ? ", B = " + params.bound->to_string() : "",
                                         approximate_log2(exact), approximate_log2(bound));
  require(exact <= bound, [&] { return std::string(report); });
  return {report, distance_plot(
                      {{"exact", Series::Look::dots, {{params.kappa, approximate_log2(exact)}}}})};
}

Finding at_real_precision() {
  const Rational at_128 = spec::distance_bound({128, Ratio(16, 5)});
  const Rational at_256 = spec::distance_bound({256, Ratio(16, 5)});
  const std::string report =
      fmt::format("2^{:.2f} and 2^{:.2f}", approximate_log2(at_128), approximate_log2(at_256));
  require(at_128 <= rational_pow2(-62) && at_256 <= rational_pow2(-126),
          [&] { return std::string(report); });
  Series ours{"our bound"};
  // The paper gives no constant, but its argument gives up an event of this mass.
  Series paper{"the paper's, at best: 2^(−κ/4)", Series::Look::dashed};
  for (int kappa = 16; kappa <= 128; kappa += 4) {
    ours.points.emplace_back(kappa, approximate_log2(spec::distance_bound({kappa, Ratio(16, 5)})));
    paper.points.emplace_back(kappa, -kappa / 4.0);
  }
  return {report, distance_plot({ours, paper})};
}

std::string bounded_sampler() {
  std::string report;
  for (const int bound : {0, 5, 10, 12, 77}) {
    report += bound_is_above({24, Ratio(16, 5), 2, bound}).text + "; ";
  }
  require(exactly({24, Ratio(16, 5), 2, 5}) > spec::distance_bound({24, Ratio(16, 5)}),
          [] { return "control: B = 5 stays within the bound that ignores B"; });
  return report + "control: B = 5 exceeds the bound that ignores B";
}

// Claim 1's other half: from real inputs to their grid point.
void inputs_are_truncated() {
  const int kappa = 4 * draw_int(2, 64);
  const int finer = kappa + 64;
  const Integer u1 = std::max(draw_u1(kappa), spec::pow2(kappa / 4));
  const Integer u2 = draw_u2(kappa);
  const Integer r1 = (u1 << 32) + draw_integer(32);
  const Integer r2 = (u2 << 32) + draw_integer(32);
  const spec::Interval change =
      spec::box_muller(r1, r2, finer, 2 * finer) - spec::box_muller(u1, u2, kappa, 2 * finer);
  require(
      change.magnitude() <=
          rational_pow2(1 - kappa / 4) + 7 * spec::radius_bound(kappa) * rational_pow2(-kappa / 2),
      [&] { return fmt::format("at kappa = {}, u1 = {}, u2 = {}", kappa, u1.str(), u2.str()); });
}

// No sample exceeds some value M, while among k true Gaussians one often does.
std::string distance_grows_with_rows() {
  const SamplerParams params{16, Ratio(16, 5)};
  constexpr int tau = 3;
  const auto counts = exact_histogram(params).value_or(Histogram());
  std::int64_t most = 0;
  for (const auto& [value, count] : counts) {
    most = count == 0 ? most : std::max(most, std::abs(static_cast<std::int64_t>(value)));
  }
  const Rational within = spec::rounded_gaussian_mass(-most, most, Rational(16) / 5, 64).hi;
  const Rational at_least = 1 - spec::power(within, params.kappa * params.kappa);
  const Rational each = exactly(params);
  const std::string report = fmt::format(
      "the 256 samples of layer 1 are at least 2^{:.2f} from Gaussian; tau times one "
      "sample's distance is 2^{:.2f}",
      approximate_log2(at_least), approximate_log2(tau * each));
  require(tau * each < at_least && at_least <= 256 * each, [&] { return std::string(report); });
  return report;
}

}  // namespace

void add_sampler_distance(CheckList& checks) {
  for (int kappa = 16; kappa <= max_exact_kappa; kappa += 4) {
    checks.exhaustive(fmt::format("lemma-18/exact-{}", kappa),
                      "At sigma = 3.2, the exact distance over all inputs is below the bound.",
                      fmt::format("kappa = {}", kappa),
                      [=] { return bound_is_above({kappa, Ratio(16, 5)}); });
  }
  checks.property("lemma-18/any-sigma", "The exact distance is below the bound.",
                  "generated kappa <= 26 and sigma", 30, [] {
                    bound_is_above({2 * draw_int(8, 13),
                                    Ratio(draw_int(1, 100), draw_element({10, 97, 1000}))});
                  });
  checks.measured("lemma-18/real-precision",
                  "At sigma = 3.2 the bound is at most 2^-62 for kappa = 128 and 2^-126 for 256.",
                  "kappa = 128, 256", at_real_precision);
  checks.exhaustive("corollary-5/exact",
                    "With a bound B, the exact distance is below the sampler's bound plus the "
                    "Gaussian's mass beyond B.",
                    "kappa = 24, sigma = 3.2, five B", bounded_sampler);
  checks.property(
      "claim-1/input-truncation",
      "Where u1 >= 2^(-kappa/4), truncating real inputs to kappa/2 bits moves Phi by at "
      "most 2^(1-kappa/4) + 7 R 2^(-kappa/2).",
      "generated kappa and inputs", 300, inputs_are_truncated);
  checks.exhaustive(
      "theorem-4/gap-sampler-factor",
      "A layer's noise is farther from Gaussian than tau times one sample's distance, "
      "and no farther than its number of rows times that.",
      "kappa = 16, tau = 3", distance_grows_with_rows);
}

}  // namespace taper::props
