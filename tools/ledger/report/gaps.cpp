#include "taper/tools/ledger/report/gaps.hpp"

#include <regex>
#include <sstream>

namespace taper::tools {
namespace {

constexpr const char* gaps_page =
#include "embedded/gaps.md.inc"
    ;

}  // namespace

std::vector<Gap> gaps() {
  // The header has no `id` in its last cell, so it does not match.
  const std::regex row(R"(\| (.+?) \| (.+?) \| (.+?) \| .*`(.+)` \|)");
  const std::regex markup(R"(\[([^\]]*)\]\([a-z]+\.md\)|\\(.)|`)");
  std::vector<Gap> all;
  std::istringstream lines(gaps_page);
  for (std::string line; std::getline(lines, line);) {
    if (std::smatch cells; std::regex_match(line, cells, row)) {
      const auto plain = [&](int cell) {
        return std::regex_replace(cells.str(cell), markup, "$1$2");
      };
      all.push_back({plain(1), plain(2), plain(3), plain(4)});
    }
  }
  return all;
}

}  // namespace taper::tools
