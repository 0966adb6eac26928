#include "taper/tools/plan/figures.hpp"

#include <fmt/format.h>

#include "taper/spec/real.hpp"

namespace taper::tools {

std::string as_power(const spec::Rational& bound) {
  if (bound == 0) {
    return "0";
  }
  return fmt::format("2^{:.1f}",
                     spec::ceil(10 * spec::log2(bound, 64).hi).convert_to<double>() / 10);
}

std::string as_size(const spec::Integer& bits) {
  spec::Rational size = spec::ceil(spec::Rational(bits) / 8);
  for (const char* unit : {"bytes", "kB", "MB", "GB", "TB", "PB", "EB"}) {
    if (size < spec::Rational(1999) / 2) {
      return fmt::format("{:.3g} {}", size.convert_to<double>(), unit);
    }
    size /= 1000;
  }
  return as_power(spec::Rational(bits) / 8) + " bytes";
}

std::string as_count(const spec::Integer& count) {
  return count < 1'000'000 ? count.str() : fmt::format("{} ({})", count.str(), as_power(count));
}

}  // namespace taper::tools
