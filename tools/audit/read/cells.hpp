// The cells of a line, and the sample in a cell.
#pragma once

#include <string>
#include <vector>

#include "taper/base/number.hpp"

namespace taper::tools {

// A space as the delimiter stands for any run of blanks. Empty cells at the end are dropped.
std::vector<std::string> cells_of(std::string_view line, char delimiter);
char delimiter_of(std::string_view line);

std::string lower_case(std::string text);
// Also what is meant as a number and is no sample, so that it gets an error and is not skipped.
bool looks_numeric(std::string cell);
// Throws InputError, with the line and the cause.
Int128 sample_of(std::string cell, std::uint64_t line);

}  // namespace taper::tools
