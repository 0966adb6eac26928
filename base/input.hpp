// Reading what users give: a file or standard input, in UTF-8 or, after its byte-order mark,
// UTF-16.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "taper/base/file.hpp"
#include "taper/base/json.hpp"

namespace taper {

// A file's bytes; "-" is standard input. Errors are InputError.
class ByteReader {
 public:
  explicit ByteReader(const std::string& path);

  // What has been read and not consumed: at least `wanted` bytes, unless the input ends first.
  std::string_view peek(std::size_t wanted = 1);
  void consume(std::size_t count) { start_ += count; }

 private:
  std::optional<impl::InputFile> file_;
  int descriptor_;
  std::string buffer_;
  std::size_t start_ = 0;
  bool ended_ = false;
};

// The same as UTF-8, without a byte-order mark.
class TextReader {
 public:
  explicit TextReader(ByteReader& bytes) : bytes_(&bytes) {}

  // The next piece, which lasts until the next call; empty at the end.
  std::string_view next();

 private:
  void detect_encoding();

  ByteReader* bytes_;
  bool started_ = false;
  std::shared_ptr<void> utf16_;  // iconv's state.
  std::string converted_;
};

// A line ends in LF, CR LF or CR.
class LineReader {
 public:
  // Past the limit, `next` reads on to the line's end, or returns at once for a caller that gives
  // up.
  enum class Overlong { skip, stop };
  LineReader(ByteReader& bytes, std::size_t longest, Overlong overlong = Overlong::skip)
      : text_(bytes), longest_(longest), overlong_(overlong) {}

  // Moves to the next line; false at the end.
  bool next();
  // Whether `next` would not have to wait.
  bool has_line_ready() const;
  std::size_t number() const { return number_; }
  // Without its line break. Throws InputError for a line past the limit, which was not stored.
  std::string_view line() const;

 private:
  void keep(std::string_view part);

  TextReader text_;
  std::string_view rest_;
  std::size_t longest_;
  Overlong overlong_;
  std::size_t room_ = 0;  // Less than that, if memory ran out.
  std::string line_;
  std::size_t number_ = 0;
  bool too_long_ = false;
  bool after_return_ = false;
};

inline constexpr std::size_t longest_json_file = std::size_t{1} << 26;
Json read_json_file(const std::string& path);

// The path, or "standard input" for "-".
std::string source_name(const std::string& path);
std::string_view trimmed(std::string_view text);

}  // namespace taper
