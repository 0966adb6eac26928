// The program's output, with errors checked.
#pragma once

#include <string>
#include <string_view>

#include "taper/base/file.hpp"
#include "taper/tools/cli/command.hpp"

namespace taper::tools {

// To standard output. These throw InputError if it cannot be written.
void print(std::string_view text);
void flush_output();

// To a file, whole or not at all; "-" is standard output.
void check_destination(const std::string& path);
// For those of the options that were given. Only one may take standard output, and none may replace
// one of the `inputs`.
void check_destinations(const Arguments& arguments, const std::vector<std::string>& options,
                        const std::vector<std::string>& inputs = {});
void write_to(const std::string& path, std::string_view text);
void write_from(const std::string& path, const std::function<void(const impl::Sink&)>& produce,
                const impl::WriteOptions& options = {});

struct Report {
  std::string option;
  std::function<std::string()> make;
};
// Writes the reports whose option was given, and prints `text` unless one took standard output.
// Neither a closed pipe nor a file that fails costs the others.
void deliver(const Arguments& arguments, const std::function<std::string()>& text,
             const std::vector<Report>& reports);

}  // namespace taper::tools
