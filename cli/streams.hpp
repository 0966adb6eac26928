// The program's input and output, with errors checked and sizes limited.
#pragma once

#include <cstdio>
#include <string>
#include <string_view>

namespace taper::cli {

// To standard output. These throw InputError if it cannot be written.
void print(std::string_view text);
void flush_output();

// To a file, whole or not at all; "-" is standard output.
void check_destination(const std::string& path);
void write_to(const std::string& path, std::string_view text);

class LineReader {
 public:
  LineReader(std::FILE* file, std::size_t longest) : file_(file), longest_(longest) {}

  // Moves to the next line; false at the end.
  bool next();
  std::size_t number() const { return number_; }
  // Without its line break. Throws InputError for a line past the limit, which was not stored.
  std::string_view line() const;

 private:
  std::FILE* file_;
  std::size_t longest_;
  std::string line_;
  std::size_t number_ = 0;
  bool too_long_ = false;
};

}  // namespace taper::cli
