#include "taper/tools/cli/engine.hpp"

namespace taper::tools {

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

}  // namespace taper::tools
