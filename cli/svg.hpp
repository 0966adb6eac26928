// Charts as self-contained SVG.
#pragma once

#include "taper/spec/plot.hpp"

namespace taper::cli {

std::string to_svg(const Plot& plot);

}  // namespace taper::cli
