// The program's output, with errors checked.
#pragma once

#include <string>
#include <string_view>

namespace taper::cli {

// To standard output. These throw InputError if it cannot be written.
void print(std::string_view text);
void flush_output();

// To a file, whole or not at all; "-" is standard output.
void check_destination(const std::string& path);
void write_to(const std::string& path, std::string_view text);

}  // namespace taper::cli
