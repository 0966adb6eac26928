#pragma once

#include "taper/base/check.hpp"

namespace taper::tools {

// The security bounds, evaluated on every preset.
std::vector<Check> bound_checks();
// The paper's claims on depth, measured on the circuits.
std::vector<Check> depth_checks();

}  // namespace taper::tools
