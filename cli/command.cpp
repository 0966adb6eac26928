#include "taper/cli/command.hpp"

#include <algorithm>
#include <limits>

#include <fmt/format.h>

#include "taper/params/error.hpp"

namespace taper::cli {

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
  if (std::ranges::find(choices, chosen) == choices.end()) {
    throw InputError(fmt::format("{} = \"{}\" is not one of {}", name.substr(2), excerpt(chosen),
                                 fmt::join(choices, ", ")));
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

std::string shell_quoted(std::string_view text) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./";
  if (!text.empty() && text.find_first_not_of(plain) == std::string_view::npos) {
    return std::string(text);
  }
  std::string quoted = "'";
  for (const char c : text) {
    quoted += c == '\'' ? R"('\'')" : std::string(1, c);
  }
  return quoted + "'";
}

std::string& program_name() {
  static std::string name = "taper";
  return name;
}

std::string version() { return TAPER_VERSION; }

Option engine_option() {
  return {"--engine", "E",
          "fast (default); fixed, which never branches on a secret; spec, the reference"};
}

Engine chosen_engine(const Arguments& arguments) {
  return engine_named(arguments.choice("--engine", {"fast", "fixed", "spec"}));
}

Engine engine_named(std::string_view name) {
  if (name == "spec") {
    return Engine::spec;
  }
  return name == "fixed" ? Engine::fixed : Engine::fast;
}

impl::SamplerEngine library_engine(Engine engine) {
  return engine == Engine::fixed ? impl::SamplerEngine::fixed : impl::SamplerEngine::fast;
}

Limits limits_of(Engine engine) { return engine == Engine::spec ? Limits::spec : Limits::engine; }

Option seed_option() {
  return {"--seed", "N",
          "repeatable and not secret, for tests; by default the system's randomness"};
}

impl::RandomStream chosen_randomness(const Arguments& arguments) {
  return arguments.has("--seed") ? impl::RandomStream::from_seed(arguments.word("--seed"))
                                 : impl::RandomStream::from_system();
}

}  // namespace taper::cli
