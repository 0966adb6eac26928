// The engine and the randomness that a command was asked to use.
#pragma once

#include "taper/impl/sampler/sampler.hpp"
#include "taper/tools/cli/command.hpp"

namespace taper::tools {

enum class Engine { spec, fixed, fast };
Option engine_option();
Engine chosen_engine(const Arguments& arguments);
Engine engine_named(std::string_view name);
Limits limits_of(Engine engine);
impl::SamplerEngine library_engine(Engine engine);

Option seed_option();
impl::RandomStream chosen_randomness(const Arguments& arguments);

}  // namespace taper::tools
