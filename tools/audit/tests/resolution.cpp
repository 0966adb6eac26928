// How far the mean or σ must be off for the audit's test of that moment to notice.
#include <algorithm>
#include <cmath>

#include "taper/tools/audit/audit.hpp"

namespace taper::props {
namespace {

struct Moment {
  double mean = 0;
  double deviation = 0;  // Of its estimate from the tally's number of samples.
};

Moment moment_under(const SampleTally& tally, const Mass& mass, int power) {
  const std::vector<double> masses = tally.bins.masses(mass);
  double first = 0;
  double second = 0;
  for (std::size_t bin = 0; bin < masses.size(); ++bin) {
    const double value = std::pow(tally.bins.centre(bin), power);
    first += masses[bin] * value;
    second += masses[bin] * value * value;
  }
  return {first,
          std::sqrt(std::max(0.0, second - first * first) / static_cast<double>(tally.count))};
}

// The least fault, up to `most`, that moves the moment past the threshold and 1.645 deviations
// more.
std::optional<double> least_noticed(const SampleTally& tally, double threshold, int power,
                                    double most, const std::function<Mass(double)>& with_fault) {
  const Moment right = moment_under(tally, with_fault(0), power);
  const auto is_noticed = [&](double fault) {
    const Moment wrong = moment_under(tally, with_fault(fault), power);
    return std::abs(wrong.mean - right.mean) >
           std::sqrt(2 * std::log(2 / threshold)) * right.deviation + 1.645 * wrong.deviation;
  };
  if (!is_noticed(most)) {
    return std::nullopt;
  }
  double least = 1e-9;
  while (most > 1.01 * least) {
    const double middle = std::sqrt(least * most);
    (is_noticed(middle) ? most : least) = middle;
  }
  return most;
}

}  // namespace

Resolution resolution(const SampleTally& tally, const Audit& audit) {
  const double sigma = tally.sigma;
  const auto n = static_cast<double>(tally.count);
  // The limit needs samples that are not 0.
  if (tally.count < fewest_audit_samples || n * (1 - rounded_gaussian(sigma)(0, 0)) < 100) {
    return {};
  }
  return {least_noticed(tally, audit.threshold, 2, 1,
                        [=](double off) { return rounded_gaussian(sigma * (1 + off)); }),
          least_noticed(tally, audit.threshold, 1, 1,
                        [=](double off) { return rounded_gaussian(sigma, sigma * off); }),
          3 / n};
}

}  // namespace taper::props
