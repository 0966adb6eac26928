// Text in pieces of bounded length, so that one long row needs no more memory than many lines.
#pragma once

#include "taper/base/input.hpp"

namespace taper::tools {

inline constexpr std::size_t longest_piece = 1 << 16;

// A line, or for a very long one, a part of it that ends between two samples.
struct Piece {
  std::string text;
  std::uint64_t line = 0;
};

class PieceReader {
 public:
  explicit PieceReader(ByteReader& bytes) : text_(bytes) {}

  // Skips comments, and lines with nothing in their cells. False at the end.
  bool next(Piece& piece);

 private:
  bool read(Piece& piece);

  TextReader text_;
  std::string_view rest_;
  std::uint64_t line_ = 1;
  bool after_return_ = false;
};

}  // namespace taper::tools
