#include "taper/cli/streams.hpp"

#include <cerrno>
#include <system_error>

#include <fmt/core.h>

#include "taper/impl/file.hpp"
#include "taper/params/error.hpp"

namespace taper::cli {
namespace {

[[noreturn]] void refuse(std::string_view action) {
  throw InputError(fmt::format("cannot {}: {}", action, std::generic_category().message(errno)));
}

}  // namespace

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) {
    refuse("write standard output");
  }
}

void flush_output() {
  if (std::fflush(stdout) != 0) {
    refuse("write standard output");
  }
}

void check_destination(const std::string& path) {
  if (path != "-") {
    impl::check_writable(path);
  }
}

void write_to(const std::string& path, std::string_view text) {
  if (path == "-") {
    print(text);
  } else {
    flush_output();  // The path may be another name for standard output.
    impl::write_file(path, {text});
  }
}

bool LineReader::next() {
  line_.clear();
  too_long_ = false;
  int byte = 0;
  while ((byte = getc_unlocked(file_)) != EOF && byte != '\n') {
    too_long_ = line_.size() == longest_;
    if (!too_long_) {
      line_.push_back(static_cast<char>(byte));
    }
  }
  if (std::ferror(file_) != 0) {
    refuse("read the input");
  }
  ++number_;
  return byte != EOF || !line_.empty();
}

std::string_view LineReader::line() const {
  if (too_long_) {
    throw InputError(fmt::format("the line is longer than the limit of {} bytes", longest_));
  }
  return std::string_view(line_).substr(0, line_.size() - (line_.ends_with('\r') ? 1 : 0));
}

}  // namespace taper::cli
