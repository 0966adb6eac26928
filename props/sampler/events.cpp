// The three events of the distance bound, each counted over every input against its own term.
#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "taper/impl/sampler/sampler.hpp"
#include "taper/props/sampler/sampler.hpp"
#include "taper/spec/bounds/distance.hpp"
#include "taper/spec/bounds/error.hpp"

namespace taper::props {
namespace {

using spec::approximate_log2;
using spec::Rational;
using spec::rational_pow2;

// σΦ at the corners of the grid's cells. Doubles err by far less than `slack`, which each count
// gives away against the bound.
class Corners {
 public:
  static constexpr double slack = 1e-11;

  explicit Corners(const SamplerParams& params) : side_(std::size_t{1} << (params.kappa / 2)) {
    const auto sigma = spec::to_rational(params.sigma).convert_to<double>();
    for (std::size_t i = 0; i <= side_; ++i) {
      const double u = static_cast<double>(i) / static_cast<double>(side_);
      radii_.push_back(i == 0 ? 0 : sigma * std::sqrt(std::abs(2 * std::log(u))));
      cosines_.push_back(std::cos(2 * std::numbers::pi * u));
    }
  }

  double at(std::size_t u1, std::size_t u2) const { return radii_[u1] * cosines_[u2]; }

  template <class Visit>
  void for_each_input(const Visit& visit) const {
    for (std::size_t u1 = 1; u1 < side_; ++u1) {
      for (std::size_t u2 = 0; u2 < side_; ++u2) {
        visit(u1, u2);
      }
    }
  }

 private:
  std::size_t side_;
  std::vector<double> radii_;
  std::vector<double> cosines_;
};

// Inside a cell Φ is monotone in each input, so its corners hold its extremes.
std::uint64_t spoiled_cells(const Corners& corners) {
  std::uint64_t spoiled = 0;
  corners.for_each_input([&](std::size_t u1, std::size_t u2) {
    const auto [least, most] = std::minmax({corners.at(u1, u2), corners.at(u1 + 1, u2),
                                            corners.at(u1, u2 + 1), corners.at(u1 + 1, u2 + 1)});
    spoiled +=
        std::floor(least + 0.5 - Corners::slack) != std::floor(most + 0.5 + Corners::slack) ? 1 : 0;
  });
  return spoiled;
}

// From each input's σΦ to the nearest half-integer, in ascending order.
std::vector<double> margins(const Corners& corners) {
  std::vector<double> all;
  corners.for_each_input([&](std::size_t u1, std::size_t u2) {
    const double value = corners.at(u1, u2);
    all.push_back(std::max(std::abs(value - std::floor(value) - 0.5) - Corners::slack, 0.0));
  });
  std::ranges::sort(all);
  return all;
}

std::uint64_t misrounded(const Corners& corners, const SamplerParams& params) {
  const impl::Sampler sampler(params);
  std::uint64_t count = 0;
  corners.for_each_input([&](std::size_t u1, std::size_t u2) {
    const auto sample = static_cast<double>(sampler.sample_signed({u1, u2}));
    count += std::abs(sample - corners.at(u1, u2)) > 0.5 - Corners::slack ? 1 : 0;
  });
  return count;
}

// Each margin's inputs against near(margin). Returns whether the mass alone, without S, falls
// short.
bool needs_spoiled_cells(const Corners& corners, int kappa, const Rational& sigma) {
  const std::vector<double> sorted = margins(corners);
  bool falls_short = false;
  for (std::size_t count = 1; count <= sorted.size(); count += 1 + count / 8) {
    const Rational margin = sorted[count - 1];
    const auto within = std::ranges::upper_bound(sorted, sorted[count - 1]) - sorted.begin();
    const Rational share = within * rational_pow2(-kappa);
    require(share <= spec::near_boundary_bound(kappa, sigma, margin), [&] {
      return fmt::format("{} inputs lie within {:g} of a half-integer, more than near() allows",
                         within, sorted[count - 1]);
    });
    falls_short = falls_short || share > spec::boundary_mass_bound(sigma, margin);
  }
  return falls_short;
}

std::string count_events(const SamplerParams& params) {
  const int kappa = params.kappa;
  const Rational sigma = spec::to_rational(params.sigma);
  const Corners corners(params);
  const Rational spoiled = spoiled_cells(corners) * rational_pow2(-kappa);
  const Rational wrong = misrounded(corners, params) * rational_pow2(-kappa);
  const Rational its_term = spec::near_boundary_bound(kappa, sigma, 0);  // S, as no mass is left.
  const Rational near =
      spec::near_boundary_bound(kappa, sigma, spec::scaled_error_bound(kappa, sigma));
  const std::string report = fmt::format(
      "kappa = {}, sigma = {}: spoiled cells 2^{:.2f}, S 2^{:.2f}; misrounded inputs {}, "
      "near(Delta) 2^{:.2f}",
      kappa, params.sigma.to_string(), approximate_log2(spoiled), approximate_log2(its_term),
      wrong.str(), approximate_log2(near));
  require(spoiled <= its_term && wrong <= near, [&] { return std::string(report); });
  require(its_term < 4 * spoiled, [&] { return "control: a quarter of S is enough; " + report; });
  require(rational_pow2(-kappa / 2) + spoiled + near <= spec::distance_bound(params),
          [&] { return "the distance bound leaves no room for the spoiled cells; " + report; });
  require(needs_spoiled_cells(corners, kappa, sigma), [&] {
    return "control: the mass without S is enough near the half-integers; " + report;
  });
  return report;
}

}  // namespace

void add_sampler_events(CheckList& checks) {
  checks.exhaustive(
      "lemma-18/events",
      "The cells in which the rounding changes are at most S, and more than S/4. The inputs near a "
      "half-integer are at most near(), and more than its mass without S. The bound has room for "
      "each event.",
      "kappa = 18, sigma = 3.2; kappa = 20, sigma = 2",
      [] { return count_events({18, Ratio(16, 5)}) + "; " + count_events({20, Ratio(2)}); });
}

}  // namespace taper::props
