// The line protocol: one JSON request in, one JSON answer out.
#pragma once

#include "taper/cli/command.hpp"

namespace taper::cli {

// Throws InputError for a bad request.
Json answer(const Json& request, Engine engine);

}  // namespace taper::cli
