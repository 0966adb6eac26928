// The line protocol: one JSON request in, one JSON answer out.
#pragma once

#include "taper/props/diff/implementation.hpp"
#include "taper/tools/cli/engine.hpp"

namespace taper::tools {

// Throws InputError for a bad request.
Json answer(const Json& request, Engine engine);

inline Json refusal(std::string_view cause) { return Json::object({{"error", cause}}); }

// One of our engines, with a refusal as an answer.
props::Implementation implementation_of(Engine engine);

bool is_engine_name(std::string_view name);
Option against_option();
Option timeout_option();
// The engine or the program that --against names; the fast engine without it.
props::Implementation chosen_implementation(const Arguments& arguments);

}  // namespace taper::tools
