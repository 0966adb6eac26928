#pragma once

#include "taper/spec/check.hpp"

namespace taper::proofs {

// The security bounds, evaluated on every preset.
std::vector<Check> bound_checks();

}  // namespace taper::proofs
