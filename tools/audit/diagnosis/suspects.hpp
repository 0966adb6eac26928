// Each usual mistake is a distribution of its own.
#pragma once

#include "taper/tools/audit/audit.hpp"

namespace taper::props {

struct Suspect {
  std::string cause;
  std::string explanation;
  Mass mass;
  int fitted = 0;  // Parameters taken from the samples, each of which costs likelihood.
};

// `fitted` is the σ that suits the samples best.
std::vector<Suspect> suspects(const SampleTally& tally, double fitted);

}  // namespace taper::props
