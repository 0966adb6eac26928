// Charts as self-contained SVG.
#pragma once

#include "taper/spec/plot.hpp"

namespace taper::cli {

// For the text of an XML or HTML element or attribute.
std::string escaped(std::string_view text);

std::string to_svg(const Plot& plot);

}  // namespace taper::cli
