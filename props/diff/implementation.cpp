#include "taper/props/diff/implementation.hpp"

#include <algorithm>
#include <memory>

#include "taper/base/error.hpp"

namespace taper::props {
namespace {

std::string essence(const Json& answer) {
  if (const Json* value = answer.find("value")) {
    try {
      return value->as_natural("value").to_string();
    } catch (const InputError&) {
      return value->dump();
    }
  }
  std::string output = answer.find("output") == nullptr ? "refused" : answer.at("output").dump();
  std::ranges::transform(output, output.begin(), [](unsigned char c) { return std::tolower(c); });
  return output;
}

Json read_answer(const std::string& line) {
  try {
    Json answer = Json::parse(line);
    if (answer.find("value") != nullptr || answer.find("output") != nullptr ||
        answer.find("error") != nullptr) {
      return answer;
    }
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the line itself says more.
  }
  throw ProcessError("prints rubbish: \"" + excerpt(line) +
                     R"(" is not a JSON object with "value", "output" or "error")");
}

}  // namespace

Implementation program(const std::string& command, Process::Seconds timeout) {
  return [process = std::make_shared<Process>(command), timeout](const Json& request) {
    const std::string line = request.dump() + "\n";
    Json answer = read_answer(process->exchange(line, timeout, 4 * line.size() + (1 << 22)));
    if (process->has_unread_output()) {
      throw ProcessError("floods: it wrote more than one line for one request");
    }
    return answer;
  };
}

bool same_answer(const Json& a, const Json& b) { return essence(a) == essence(b); }

Json function_request(const FunctionParams& params, const BitString& key, const BitString& input) {
  const bool is_tree = std::holds_alternative<TreeParams>(params);
  return Json::object({{"op", is_tree ? "prf" : "wprf"},
                       {is_tree ? "params" : "family", to_json(params)},
                       {"key", key.to_hex()},
                       {"input", input.to_hex()}});
}

}  // namespace taper::props
