// The gaps in the paper, from the table of docs/gaps.md, which the build embeds.
#pragma once

#include <string>
#include <vector>

namespace taper::tools {

// Plain text.
struct Gap {
  std::string where;
  std::string gap;
  std::string repair;
  std::string check;  // The id of the one that shows it.
};

std::vector<Gap> gaps();

}  // namespace taper::tools
