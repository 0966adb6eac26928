#include "taper/tools/audit/histogram.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace taper::props {

std::vector<Bar> histogram(const SampleTally& tally, int most) {
  const std::vector<double> masses = tally.bins.masses(rounded_gaussian(tally.sigma));
  const auto middle = static_cast<int>(tally.bins.middle());
  const auto width = static_cast<double>(tally.bins.width());
  const auto reach =
      static_cast<int>(std::min<double>(middle, std::ceil(4.5 * tally.sigma / width)));
  const int pooled = 2 * ((2 * reach + most - 1) / most / 2) + 1;
  const int side = (reach + pooled / 2) / pooled;
  std::vector<Bar> bars(2 * side + 1);
  for (int bin = 0; bin < std::ssize(masses); ++bin) {
    const int bar = std::clamp(
        static_cast<int>(std::lround(static_cast<double>(bin - middle) / pooled)), -side, side);
    bars[bar + side] = {bar * pooled * width,
                        bars[bar + side].seen + static_cast<double>(tally.counts[bin]),
                        bars[bar + side].expected + masses[bin] * static_cast<double>(tally.count)};
  }
  return bars;
}

Plot histogram_plot(const SampleTally& tally) {
  Plot plot{fmt::format("{} samples against σ = {:g}", tally.count, tally.sigma),
            "sample / σ",
            "per cent of samples",
            {{"seen", Series::Look::bars}, {"rounded Gaussian", Series::Look::dots}}};
  const double percent = 100 / std::max(1.0, static_cast<double>(tally.count));
  for (const auto& [centre, seen, expected] : histogram(tally, 60)) {
    plot.series[0].points.emplace_back(centre / tally.sigma, seen * percent);
    plot.series[1].points.emplace_back(centre / tally.sigma, expected * percent);
  }
  return plot;
}

}  // namespace taper::props
