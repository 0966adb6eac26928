#pragma once

#include "taper/base/check.hpp"

namespace taper::props {

// Every property, exhaustive sweep and measurement.
std::vector<Check> all_checks(const CheckOptions& options);

}  // namespace taper::props
