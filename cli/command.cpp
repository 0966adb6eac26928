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
  return Natural::parse(text(name), name.substr(2));
}

std::uint64_t Arguments::word(const std::string& name) const {
  return natural(name).within(0, std::numeric_limits<std::uint64_t>::max(), name.substr(2));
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

std::string version() { return TAPER_VERSION; }

Option engine_option() {
  return {"--engine", "E", "fixed (default): the library; spec: the slow reference"};
}

Engine chosen_engine(const Arguments& arguments) {
  return arguments.choice("--engine", {"fixed", "spec"}) == "spec" ? Engine::spec : Engine::fixed;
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
