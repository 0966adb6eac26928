#include "taper/tools/cli/streams.hpp"

#include <cerrno>
#include <system_error>

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/base/input.hpp"
#include "taper/impl/key_file.hpp"

namespace taper::tools {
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
    if (impl::is_key_file(path)) {
      throw InputError(path + " is a key file, which only keygen --force replaces");
    }
  }
}

void check_destinations(const Arguments& arguments, const std::vector<std::string>& options,
                        const std::vector<std::string>& inputs) {
  std::map<std::string, std::string> option_of;
  for (const std::string& option : options) {
    if (const auto path = arguments.find(option)) {
      check_destination(*path);
      for (const std::string& input : inputs) {
        if (std::error_code ignored;
            std::filesystem::is_regular_file(*path, ignored) &&
            std::filesystem::equivalent(input == "-" ? "/dev/stdin" : input, *path, ignored)) {
          throw InputError(
              fmt::format("{} would replace the input, {}", option, source_name(input)));
        }
      }
      std::error_code ignored;
      const std::string place = *path == "-" ? *path
                                             : std::filesystem::weakly_canonical(
                                                   std::filesystem::absolute(*path), ignored)
                                                   .string();
      if (!option_of.emplace(place, option).second) {
        throw InputError(fmt::format("{} and {} cannot both be written to {}", option_of.at(place),
                                     option, *path));
      }
    }
  }
}

void write_to(const std::string& path, std::string_view text) {
  write_from(path, [&](const impl::Sink& sink) { sink(text); });
}

void write_from(const std::string& path, const std::function<void(const impl::Sink&)>& produce,
                const impl::WriteOptions& options) {
  if (path == "-") {
    produce(print);
  } else {
    flush_output();  // The path may be another name for standard output.
    impl::write_file_from(path, produce, options);
  }
}

void deliver(const Arguments& arguments, const std::function<std::string()>& text,
             const std::vector<Report>& reports) {
  const auto* printed = &text;
  std::exception_ptr failure;
  for (const auto& [option, make] : reports) {
    if (const auto path = arguments.find(option); path == "-") {
      printed = &make;
    } else if (path) {
      try {
        write_to(*path, make());
      } catch (const InputError&) {
        failure = std::current_exception();
      }
    }
  }
  print((*printed)());
  if (failure) {
    std::rethrow_exception(failure);
  }
}

}  // namespace taper::tools
