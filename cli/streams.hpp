// The program's output, with errors checked.
#pragma once

#include <string>
#include <string_view>

#include "taper/cli/command.hpp"

namespace taper::cli {

// To standard output. These throw InputError if it cannot be written.
void print(std::string_view text);
void flush_output();

// To a file, whole or not at all; "-" is standard output.
void check_destination(const std::string& path);
// For those of the options that were given. False if one takes standard output, which only one may.
// None may replace one of the `inputs`.
bool check_destinations(const Arguments& arguments, const std::vector<std::string>& options,
                        const std::vector<std::string>& inputs = {});
void write_to(const std::string& path, std::string_view text);

}  // namespace taper::cli
