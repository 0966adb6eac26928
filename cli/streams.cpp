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

bool check_destinations(const Arguments& arguments, const std::vector<std::string>& options,
                        const std::vector<std::string>& inputs) {
  std::map<std::string, std::string> option_of;
  for (const std::string& option : options) {
    if (const auto path = arguments.find(option)) {
      check_destination(*path);
      for (const std::string& input : inputs) {
        if (std::error_code ignored; std::filesystem::equivalent(input, *path, ignored)) {
          throw InputError(fmt::format("{} would replace the input {}", option, input));
        }
      }
      if (!option_of.emplace(*path, option).second) {
        throw InputError(fmt::format("{} and {} cannot both be written to {}", option_of.at(*path),
                                     option, *path));
      }
    }
  }
  return !option_of.contains("-");
}

void write_to(const std::string& path, std::string_view text) {
  if (path == "-") {
    print(text);
  } else {
    flush_output();  // The path may be another name for standard output.
    impl::write_file(path, {text});
  }
}

}  // namespace taper::cli
