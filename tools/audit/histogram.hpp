// The samples' histogram beside the rounded Gaussian's.
#pragma once

#include "taper/base/plot.hpp"
#include "taper/tools/audit/tally.hpp"

namespace taper::props {

struct Bar {
  double centre = 0;
  double seen = 0;
  double expected = 0;
};

// About `most` bars out to 4.5σ; the outermost take the tails.
std::vector<Bar> histogram(const SampleTally& tally, int most);
Plot histogram_plot(const SampleTally& tally);

}  // namespace taper::props
