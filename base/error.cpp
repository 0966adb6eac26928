#include "taper/base/error.hpp"

#include <fmt/format.h>

namespace taper {

std::string excerpt(std::string_view text, std::size_t longest) {
  std::string shown;
  for (const unsigned char byte : text.substr(0, longest)) {
    shown += byte >= ' ' && byte <= '~' ? std::string(1, static_cast<char>(byte))
                                        : fmt::format("\\x{:02x}", byte);
  }
  return text.size() > longest ? shown + "..." : shown;
}

}  // namespace taper
