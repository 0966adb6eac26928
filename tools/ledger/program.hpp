// What a report says of the program that made it.
#pragma once

#include <string>
#include <string_view>

namespace taper::tools {

// As one word of a shell command.
std::string shell_quoted(std::string_view text);
// How the user called the program, so that a replay command works where it is printed.
std::string& program_name();
std::string version();

}  // namespace taper::tools
