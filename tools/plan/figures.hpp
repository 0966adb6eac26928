// Numbers as reports show them.
#pragma once

#include <string>

#include "taper/spec/integer.hpp"

namespace taper::tools {

// "2^-62.0", rounded up; or "0".
std::string as_power(const spec::Rational& bound);
// "8.13 MB", in powers of 1,000.
std::string as_size(const spec::Integer& bits);
// Decimal, and from a million on also as a power.
std::string as_count(const spec::Integer& count);

}  // namespace taper::tools
