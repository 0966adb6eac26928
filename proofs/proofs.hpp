#pragma once

#include <optional>

#include "taper/proofs/solver/obligation.hpp"

namespace taper::proofs {

// Every obligation. Those that are stated for one κ at a time come at 8, 16, 32, 64, 128 and 256;
// at every even κ if `deep`; or at `only_kappa` alone.
Obligations all_obligations(bool deep, std::optional<int> only_kappa = std::nullopt);

}  // namespace taper::proofs
