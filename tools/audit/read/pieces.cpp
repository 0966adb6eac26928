#include "taper/tools/audit/read/pieces.hpp"

#include <utility>

#include <fmt/format.h>

#include "taper/base/error.hpp"

namespace taper::tools {

bool PieceReader::next(Piece& piece) {
  while (read(piece)) {
    const std::size_t start = piece.text.find_first_not_of(" \t,;\"\x1a");
    if (start != std::string::npos && piece.text[start] != '#' &&
        piece.text.compare(start, 2, "//") != 0) {
      return true;
    }
  }
  return false;
}

bool PieceReader::read(Piece& piece) {
  piece.text.clear();
  piece.line = line_;
  while (!rest_.empty() || !(rest_ = text_.next()).empty()) {
    const char c = rest_.front();
    rest_.remove_prefix(1);
    if (std::exchange(after_return_, c == '\r') && c == '\n') {
      continue;
    }
    if (c == '\n' || c == '\r') {
      ++line_;
      return true;
    }
    piece.text += c;
    if (piece.text.size() >= longest_piece &&
        std::string_view(" \t,;").find(c) != std::string_view::npos) {
      return true;
    }
    if (piece.text.size() > 2 * longest_piece) {
      throw InputError(
          fmt::format("line {}: a value is longer than {} characters", line_, longest_piece));
    }
  }
  return !piece.text.empty();
}

}  // namespace taper::tools
