// Names the likeliest of the usual mistakes, if it fits the samples.
#include <algorithm>
#include <bit>
#include <cmath>

#include <boost/math/tools/minima.hpp>
#include <fmt/format.h>

#include "taper/tools/audit/audit.hpp"
#include "taper/tools/audit/diagnosis/suspects.hpp"
#include "taper/tools/audit/tests/names.hpp"

namespace taper::props {
namespace {

// A suspect must be e^4, or 55 times, as likely as the right law. Chance gains that once in 200 for
// a fitted parameter, and the audit has by then rejected the right law already.
constexpr double least_log_likelihood_gain = 4;
// It must fit too. The true cause fails this a thousandth as often as the audit's default errs.
constexpr double least_p_value = 1e-9;
// A Gaussian passes 16σ with probability 2^−189.
constexpr double wild_sigmas = 16;
// A normal statistic passes 6 standard deviations with probability 2·10^−9.
constexpr double evident_deviations = 6;

// Rounding adds about 1/12 to the variance; below σ = 2 the exact sum is inverted.
double fitted_sigma(double variance) {
  if (variance > 4) {
    return std::sqrt(variance - 1.0 / 12);
  }
  double low = 0;
  double high = 2;
  for (int step = 0; step < 50; ++step) {
    const double middle = (low + high) / 2;
    double exact = 0;
    for (int k = 1; k < 30; ++k) {
      exact += 2 * k * k * rounded_gaussian(middle)(k, k);
    }
    (exact < variance ? low : high) = middle;
  }
  return high;
}

double score(const SampleTally& tally, const std::vector<double>& masses, int fitted) {
  double log_likelihood = -fitted * std::log(static_cast<double>(tally.count)) / 2;
  for (std::size_t bin = 0; bin < masses.size(); ++bin) {
    log_likelihood +=
        static_cast<double>(tally.counts[bin]) * std::log(std::max(masses[bin], 1e-300));
  }
  return log_likelihood;
}

// Residues that wrap have no usable variance, so their σ is the likeliest.
double likeliest_sigma(const SampleTally& tally) {
  const auto unlikeliness = [&](double log_sigma) {
    return -score(tally, tally.bins.masses(rounded_gaussian(std::exp(log_sigma))), 0);
  };
  const double own = fitted_sigma(tally.variance());  // Wrapping only makes it smaller.
  const double most = std::max(own, static_cast<double>(tally.q.value_or(0)));
  constexpr double above_zero = 1e-9;  // Equal samples fit σ = 0, which has no logarithm.
  std::uintmax_t most_steps = 30;
  return std::exp(boost::math::tools::brent_find_minima(
                      unlikeliness, std::log(own / 2 + above_zero), std::log(most), 20, most_steps)
                      .first);
}

// The audit's test takes the right distribution for granted, so a wrong one fails it too. This one
// compares with the samples' own mean and share of small values.
bool depends_on_the_past(const SampleTally& tally) {
  const auto n = static_cast<double>(tally.count);
  double small = 0;
  for (std::size_t bin = 0; bin < tally.bins.size(); ++bin) {
    small += tally.is_small(bin) ? static_cast<double>(tally.counts[bin]) / n : 0;
  }
  const double mixed = n * small * (1 - small);
  bool depends = std::abs(static_cast<double>(tally.mixed_pairs) - mixed) >
                 evident_deviations * std::sqrt(mixed / 2) + 1;
  for (std::size_t lag = 0; lag < SampleTally::lags; ++lag) {
    const double excess = tally.products.at(lag) - n * std::pow(tally.mean() / tally.sigma, 2);
    depends =
        depends || std::abs(excess) > evident_deviations * std::sqrt(tally.product_squares.at(lag));
  }
  return depends;
}

// The mistakes that show without a model of the distribution.
std::optional<Diagnosis> evident_mistake(const SampleTally& tally, const Audit& audit,
                                         double fitted) {
  if (tally.out_of_range > 0) {
    return Diagnosis{
        "out-of-range",
        fmt::format(
            "out of range: {} samples are not residues; a negative zero may be stored as q, or "
            "negative noise may wrap modulo a word",
            tally.out_of_range),
        fitted};
  }
  if (tally.any_bits == 0 && tally.largest == 0) {
    return Diagnosis{"no-noise", "no noise: every sample is 0", 0};
  }
  if (tally.any_bits % 2 == 0 ||
      (audit.failed(test_name::low_bits) && !audit.failed(test_name::variance))) {
    const int lost = std::countr_zero(tally.any_bits);
    return Diagnosis{
        "lost-low-bits",
        lost > 0 ? fmt::format("lost low bits: every sample is a multiple of 2^{}", lost)
                 : "lost low bits: they are not balanced, as when samples pass through a double",
        fitted};
  }
  if (tally.negative == 0 && !tally.q) {
    return Diagnosis{"no-negative-values",
                     "no negative values: if the samples are residues, give --q", fitted};
  }
  return std::nullopt;
}

std::optional<Diagnosis> likeliest_suspect(const SampleTally& tally, double fitted) {
  const std::vector<double> right = tally.bins.masses(rounded_gaussian(tally.sigma));
  double to_beat = score(tally, right, 0) + least_log_likelihood_gain;
  std::optional<Diagnosis> likeliest;
  for (const Suspect& suspect : suspects(tally, fitted)) {
    const std::vector<double> masses = tally.bins.masses(suspect.mass);
    const double own = score(tally, masses, suspect.fitted);
    if (own > to_beat && fit_p_value(tally, masses) > least_p_value) {
      to_beat = own;
      likeliest = {suspect.cause, suspect.explanation, fitted};
    }
  }
  return likeliest;
}

}  // namespace

Diagnosis diagnose(const SampleTally& tally, const Audit& audit) {
  double fitted = 0;
  if (tally.count > 0) {
    fitted = tally.bins.wraps() ? likeliest_sigma(tally) : fitted_sigma(tally.variance());
  }
  if (audit.verdict != Audit::Verdict::inconsistent) {
    return {"none", "", fitted};
  }
  if (const std::optional<Diagnosis> evident = evident_mistake(tally, audit, fitted)) {
    return *evident;
  }
  const std::optional<Diagnosis> suspect = likeliest_suspect(tally, fitted);
  if (audit.failed(test_name::serial_correlation) &&
      (!audit.failed(test_name::fit) || (!suspect && depends_on_the_past(tally)))) {
    return {"serial-correlation", "serial correlation: samples depend on those before them",
            fitted};
  }
  if (suspect) {
    return *suspect;
  }
  // Rounding alone moves a sample by ½, so a smaller σ counts as that.
  if (static_cast<double>(tally.largest) / std::max(tally.sigma, 0.5) > wild_sigmas) {
    return {"wild-values",
            fmt::format("wild values: one lies {} from 0{}", tally.largest,
                        tally.q ? "; the modulus may be another" : ""),
            fitted};
  }
  return {"unknown", "none of the usual mistakes fits", fitted};
}

}  // namespace taper::props
