#pragma once

#include "taper/base/check.hpp"

namespace taper::tools {

struct Result {
  Check check;
  Outcome outcome;
  double seconds = 0;
};

// Runs the checks on all cores and returns the results in their order. An exception is a failure.
// Shows progress if standard error is a terminal.
std::vector<Result> run_checks(const std::vector<Check>& checks);

bool all_passed(const std::vector<Result>& results);

}  // namespace taper::tools
