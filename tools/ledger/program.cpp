#include "taper/tools/ledger/program.hpp"

namespace taper::tools {

std::string shell_quoted(std::string_view text) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./";
  if (!text.empty() && text.find_first_not_of(plain) == std::string_view::npos) {
    return std::string(text);
  }
  std::string quoted = "'";
  for (const char c : text) {
    quoted += c == '\'' ? R"('\'')" : std::string(1, c);
  }
  return quoted + "'";
}

std::string& program_name() {
  static std::string name = "taper";
  return name;
}

std::string version() { return TAPER_VERSION; }

}  // namespace taper::tools
