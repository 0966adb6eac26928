// An implementation under test, as the line protocol shows it.
#pragma once

#include <functional>

#include "taper/base/process.hpp"
#include "taper/params/function.hpp"

namespace taper::props {

// From a request to its answer, which may be {"error": …}. Throws ProcessError if it breaks down.
using Implementation = std::function<Json(const Json&)>;

// Starts the shell command. It is ended when the last copy of the result goes.
Implementation program(const std::string& command, Process::Seconds timeout);

// Whether both refuse, or both give one value or output, however it is spelt.
bool same_answer(const Json& a, const Json& b);

// A wprf or a prf request.
Json function_request(const FunctionParams& params, const BitString& key, const BitString& input);

}  // namespace taper::props
