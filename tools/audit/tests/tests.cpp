#include <algorithm>
#include <cmath>

#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/gamma.hpp>

#include "taper/tools/audit/audit.hpp"
#include "taper/tools/audit/tests/names.hpp"

namespace taper::props {
namespace {

// Exact, and two-sided.
double binomial_p(std::uint64_t hits, std::uint64_t trials, double chance) {
  const auto k = static_cast<double>(hits);
  const auto n = static_cast<double>(trials);
  chance = std::clamp(chance, 0.0, 1.0);
  const double at_most = hits == trials ? 1 : boost::math::ibetac(k + 1, n - k, chance);
  const double at_least = hits == 0 ? 1 : boost::math::ibeta(k, n - k + 1, chance);
  return std::min(1.0, 2 * std::min(at_most, at_least));
}

// Bonferroni's bound for the worst of several.
double worst_of(const std::vector<double>& p) {
  return p.empty() ? 1 : std::min(1.0, std::ranges::min(p) * static_cast<double>(p.size()));
}

// Chernoff's bound, two-sided, on the mean of `score` over the samples. It holds at every slope, so
// the search need not find the best.
double moment_p(const SampleTally& tally, const std::vector<double>& masses,
                double (*score)(double)) {
  const double unit =
      std::min(std::max(tally.sigma, 0.5), tally.bins.centre(tally.bins.size() - 1));
  std::vector<double> scores;
  double seen = 0;
  for (std::size_t bin = 0; bin < masses.size(); ++bin) {
    scores.push_back(score(std::clamp(tally.bins.centre(bin) / unit, -5.0, 5.0)));
    seen +=
        scores.back() * static_cast<double>(tally.counts[bin]) / static_cast<double>(tally.count);
  }
  const auto exponent = [&](double slope) {
    double excess = 0;
    for (std::size_t bin = 0; bin < masses.size(); ++bin) {
      excess += masses[bin] * std::expm1(std::min(slope * (scores[bin] - seen), 700.0));
    }
    return excess > -1 ? std::log1p(excess) : -700;
  };
  double best = 0;
  for (int step = -120; step <= 16; ++step) {
    const double slope = std::exp2(step / 6.0);
    best = std::min({best, exponent(slope), exponent(-slope)});
  }
  return std::min(1.0, 2 * std::exp(best * static_cast<double>(tally.count)));
}

double mass_where(const SampleTally& tally, const std::vector<double>& masses,
                  const std::function<bool(std::size_t)>& chosen, std::uint64_t* hits = nullptr) {
  double mass = 0;
  for (std::size_t bin = 0; bin < tally.bins.size(); ++bin) {
    if (chosen(bin)) {
      mass += masses[bin];
      if (hits != nullptr) {
        *hits += tally.counts[bin];
      }
    }
  }
  return mass;
}

// The counts beyond 2σ to 5σ, and whether the largest sample is too small or too large.
double tails_p(const SampleTally& tally, const std::vector<double>& masses) {
  const auto distance = [&](std::size_t bin) { return std::abs(tally.bins.centre(bin)); };
  std::vector<double> p;
  for (const double deviations : {2, 3, 4, 5}) {
    std::uint64_t hits = 0;
    const double mass = mass_where(
        tally, masses, [&](std::size_t bin) { return distance(bin) > deviations * tally.sigma; },
        &hits);
    p.push_back(binomial_p(hits, tally.count, mass));
  }
  const double farthest = distance(tally.bins.index(tally.largest));
  const auto none_in = [&](const std::function<bool(std::size_t)>& chosen) {
    return static_cast<double>(tally.count) *
           std::log1p(-std::min(1.0, mass_where(tally, masses, chosen)));
  };
  p.push_back(std::exp(none_in([&](std::size_t bin) { return distance(bin) > farthest; })));
  p.push_back(-std::expm1(none_in([&](std::size_t bin) { return distance(bin) >= farthest; })));
  return worst_of(p);
}

double low_bits_p(const SampleTally& tally) {
  std::vector<double> p;
  p.reserve(tally.low_bits.size());
  for (const std::uint64_t ones : tally.low_bits) {
    p.push_back(binomial_p(ones, tally.count, 0.5));
  }
  return worst_of(p);
}

// Given the magnitudes, the products at one lag have independent signs, so Hoeffding's bound holds.
double serial_p(const SampleTally& tally, const std::vector<double>& masses) {
  const double small =
      mass_where(tally, masses, [&](std::size_t bin) { return tally.is_small(bin); });
  std::vector<double> p = {binomial_p(tally.mixed_pairs, tally.count / 2, 2 * small * (1 - small))};
  for (std::size_t lag = 0; lag < SampleTally::lags; ++lag) {
    const double squares = tally.product_squares.at(lag);
    p.push_back(squares == 0 ? 1
                             : 2 * std::exp(-std::pow(tally.products.at(lag), 2) / (2 * squares)));
  }
  return worst_of(p);
}

}  // namespace

double fit_p_value(const SampleTally& tally, const std::vector<double>& masses) {
  const auto n = static_cast<double>(tally.count);
  // Neighbouring bins are pooled; narrow ones into about 64 cells, which keeps the test sharp.
  const double least = std::max(50.0, masses.size() > 200 ? n / 64 : 0);
  std::vector<std::pair<double, double>> cells = {{0, 0}};
  for (std::size_t bin = 0; bin < masses.size(); ++bin) {
    if (cells.back().first >= least) {
      cells.emplace_back(0, 0);
    }
    cells.back().first += n * masses[bin];
    cells.back().second += static_cast<double>(tally.counts[bin]);
  }
  if (const auto [expected, seen] = cells.back(); expected < least && cells.size() > 1) {
    cells.pop_back();
    cells.back() = {cells.back().first + expected, cells.back().second + seen};
  }
  double statistic = 0;
  for (const auto& [expected, seen] : cells) {
    statistic += std::pow(seen - expected, 2) / expected;
  }
  return cells.size() < 2
             ? 1
             : boost::math::gamma_q(static_cast<double>(cells.size() - 1) / 2, statistic / 2);
}

bool Audit::failed(std::string_view name) const {
  return std::ranges::any_of(
      tests, [&](const AuditTest& test) { return test.name == name && test.p < threshold; });
}

Audit audit(const SampleTally& tally, double false_alarm) {
  Audit result;
  if (tally.count > 0) {
    const std::vector<double> masses = tally.bins.masses(rounded_gaussian(tally.sigma));
    result.tests = {
        {test_name::fit, fit_p_value(tally, masses)},
        {test_name::mean, moment_p(tally, masses, [](double x) { return x; })},
        {test_name::variance, moment_p(tally, masses, [](double x) { return x * x; })},
        {test_name::kurtosis,
         moment_p(tally, masses, [](double x) { return x * x * (x * x - 6); })},
        {test_name::symmetry, binomial_p(tally.positive, tally.positive + tally.negative, 0.5)},
        {test_name::tails, tails_p(tally, masses)},
        {test_name::low_bits, low_bits_p(tally)},
        {test_name::serial_correlation, serial_p(tally, masses)}};
    result.threshold = false_alarm / static_cast<double>(result.tests.size());
  }
  if (tally.out_of_range > 0 || std::ranges::any_of(result.tests, [&](const AuditTest& test) {
        return result.failed(test.name);
      })) {
    result.verdict = Audit::Verdict::inconsistent;
  } else if (tally.count < fewest_audit_samples) {
    result.verdict = Audit::Verdict::too_few_samples;
  }
  return result;
}

}  // namespace taper::props
