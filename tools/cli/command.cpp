#include "taper/tools/cli/command.hpp"

#include <algorithm>
#include <limits>
#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "taper/base/error.hpp"

namespace taper::tools {
namespace {

void require_among(const std::string& value, const std::string& name,
                   const std::vector<std::string>& allowed) {
  if (std::ranges::find(allowed, value) == allowed.end()) {
    throw InputError(fmt::format("{} = \"{}\" is not one of {}", name.substr(2), excerpt(value),
                                 fmt::join(allowed, ", ")));
  }
}

}  // namespace

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? given_.at(name) : std::vector<std::string>();
}

std::optional<std::string> Arguments::find(const std::string& name) const {
  return has(name) ? std::optional(given_.at(name).back()) : std::nullopt;
}

std::string Arguments::text(const std::string& name) const {
  if (!has(name)) {
    throw InputError(name + " is required");
  }
  return given_.at(name).back();
}

Natural Arguments::natural(const std::string& name) const {
  const std::string given = text(name);
  if (given.starts_with("2^") && !given.starts_with("2^-")) {
    return parse_ratio(given, name.substr(2)).numerator();
  }
  if (const std::size_t mark = given.find_first_not_of("0123456789.");
      mark != 0 && mark < given.size() && given[mark] == 'e') {
    if (const Ratio value = Ratio::parse(given, name.substr(2)); value.denominator() == 1) {
      return value.numerator();
    }
  }
  return Natural::parse(given, name.substr(2));
}

std::uint64_t Arguments::word(const std::string& name) const {
  return natural(name).within(0, std::numeric_limits<std::uint64_t>::max(), name.substr(2));
}

std::uint64_t Arguments::bounded(const std::string& name, std::uint64_t least, std::uint64_t most,
                                 std::uint64_t otherwise) const {
  return has(name) ? natural(name).within(least, most, name.substr(2)) : otherwise;
}

std::string Arguments::one_of(const std::vector<std::string>& names) const {
  const auto is_given = [&](const std::string& name) { return has(name); };
  if (std::ranges::count_if(names, is_given) != 1) {
    throw InputError(fmt::format("give exactly one of {}", fmt::join(names, ", ")));
  }
  return *std::ranges::find_if(names, is_given);
}

void Arguments::allow_only(const std::string& mode, const std::vector<std::string>& names) const {
  for (const auto& [name, values] : given_) {
    if (name != mode && std::ranges::find(names, name) == names.end()) {
      throw InputError(fmt::format("{} does not go with {}", name, mode));
    }
  }
}

std::string Arguments::choice(const std::string& name,
                              const std::vector<std::string>& choices) const {
  std::string chosen = find(name).value_or(choices.front());
  require_among(chosen, name, choices);
  return chosen;
}

std::vector<std::string> Arguments::choices(const std::string& name,
                                            const std::vector<std::string>& allowed) const {
  std::vector<std::string> chosen;
  std::istringstream list(has(name) ? text(name) + "," : "");
  for (std::string item; std::getline(list, item, ',');) {
    require_among(item, name, allowed);
    chosen.push_back(item);
  }
  return chosen;
}

Ratio parse_ratio(std::string_view text, std::string_view name) {
  if (!text.starts_with("2^")) {
    return Ratio::parse(text, name);
  }
  const bool inverse = text.starts_with("2^-");
  const std::string exponent = fmt::format("the exponent of {}", name);
  const Natural power = Natural::power_of_two(
      Natural::parse(text.substr(inverse ? 3 : 2), exponent).within(0, 1 << 16, exponent));
  return inverse ? Ratio(1, power) : Ratio(power);
}

}  // namespace taper::tools
