#pragma once

#include "taper/cli/plot.hpp"
#include "taper/proofs/circuit/depth.hpp"

namespace taper::cli {

// The three trees' depths against λ.
Plot depth_plot(proofs::Ensemble ensemble, proofs::Domain domain);

}  // namespace taper::cli
