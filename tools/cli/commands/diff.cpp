#include "taper/props/diff/diff.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/tools/cli/parameters.hpp"
#include "taper/tools/cli/protocol.hpp"
#include "taper/tools/cli/streams.hpp"

namespace taper::tools {
namespace {

using props::DiffResult;

constexpr std::array<std::string_view, 4> diff_verdict_names = {"agrees", "differs", "broke-down",
                                                                "unsupported"};

props::DiffOptions chosen_options(const Arguments& arguments) {
  props::DiffOptions options{.seed = arguments.has("--seed") ? arguments.word("--seed") : 1};
  if (arguments.has("--cases")) {
    options.cases = arguments.bounded("--cases", 1, 1'000'000'000, 0);
  }
  if (is_engine_name(arguments.text("--against"))) {
    options.groups = props::diff_groups();
  }
  if (arguments.has("--only")) {
    // In the list's own order, so that the trees come after their families.
    const auto chosen = arguments.choices("--only", props::diff_groups());
    options.groups = props::diff_groups();
    std::erase_if(options.groups,
                  [&](const std::string& group) { return std::ranges::count(chosen, group) == 0; });
  }
  if (const auto path = arguments.find("--request")) {
    arguments.one_of({"--request", "--only"});
    const Json request = request_in(*path);
    const std::string& op = request.string_at("op");
    if (op == "sampler") {
      options.sampler = sampler_of(request, Limits::engine);
    } else if (op == "wprf" || op == "prf") {
      options.function = function_of(request);
    } else {
      throw InputError(fmt::format("op = \"{}\" is not one of sampler, wprf, prf", excerpt(op)));
    }
  }
  return options;
}

// A request too long to print is replayed by running the search again.
std::string replay_of(const DiffResult& result, const Arguments& arguments) {
  const std::string against = arguments.text("--against");
  if (const std::string request = result.request.dump(); request.size() <= 20'000) {
    return fmt::format(
        "echo {} | {}", shell_quoted(request),
        is_engine_name(against) ? program_name() + " oracle --engine " + against : against);
  }
  std::string command = program_name() + " diff";
  for (const std::string option : {"--against", "--request", "--only", "--seed", "--cases"}) {
    command +=
        arguments.has(option) ? " " + option + " " + shell_quoted(arguments.text(option)) : "";
  }
  return command + " --json mismatch.json";
}

std::string describe(const DiffResult& result, const Arguments& arguments) {
  const std::string lead = fmt::format("{:<9}", result.group);
  if (result.verdict == DiffResult::Verdict::agrees) {
    return fmt::format("{}agrees on {} cases\n", lead, result.cases);
  }
  if (result.verdict == DiffResult::Verdict::unsupported) {
    return fmt::format("{}NOT TESTED: the program answers {}\n", lead,
                       excerpt(result.actual.dump(), 200));
  }
  const std::string request = fmt::format("  request:  {}\n", excerpt(result.request.dump(), 600));
  const std::string replay = fmt::format("  replay:   {}\n", replay_of(result, arguments));
  if (result.verdict == DiffResult::Verdict::broke_down) {
    return fmt::format("{}the program {}\n{}{}", lead, result.detail, request, replay);
  }
  const bool refuses = result.actual.find("error") != nullptr && !arguments.has("--request");
  return fmt::format(
      "{}DIFFERS at case {}\n{}  expected: {}\n  got:      {}\n{}{}{}{}", lead, result.cases,
      request, excerpt(result.expected.dump(), 600), excerpt(result.actual.dump(), 600),
      result.slip.empty() ? "" : "  likely cause: " + result.slip + "\n",
      result.detail.empty() ? ""
                            : "  first stage that differs: " + excerpt(result.detail, 400) + "\n",
      replay, refuses ? "  If it supports only some parameters, fix them with --request.\n" : "");
}

int diff(const Arguments& arguments) {
  const std::string against = arguments.text("--against");
  const props::DiffOptions options = chosen_options(arguments);
  check_destinations(arguments, {"--json"}, arguments.all("--request"));
  const auto results =
      props::diff(implementation_of(against == "spec" ? Engine::fixed : Engine::spec),
                  chosen_implementation(arguments), options);
  const auto count = [&](DiffResult::Verdict verdict) {
    return std::ranges::count(results, verdict, &DiffResult::verdict);
  };
  const auto excused = arguments.has("--only") ? 0 : count(DiffResult::Verdict::unsupported);
  const auto agreeing = count(DiffResult::Verdict::agrees);
  const bool passed = agreeing > 0 && agreeing + excused == std::ssize(results);

  std::string text;
  Json groups = Json::array();
  for (const DiffResult& result : results) {
    text += describe(result, arguments);
    Json group =
        Json::object({{"group", result.group},
                      {"verdict", diff_verdict_names.at(static_cast<std::size_t>(result.verdict))},
                      {"cases", result.cases}});
    if (result.verdict != DiffResult::Verdict::agrees) {
      for (const auto& [key, value] : {std::pair("request", result.request),
                                       {"expected", result.expected},
                                       {"actual", result.actual},
                                       {"detail", result.detail},
                                       {"slip", result.slip},
                                       {"replay", replay_of(result, arguments)}}) {
        group.set(key, value);
      }
    }
    groups.push(group);
  }
  if (count(DiffResult::Verdict::unsupported) == std::ssize(results)) {
    text += "Nothing was tested; fix the parameters with --request.\n";
  } else if (passed && excused > 0) {
    text +=
        "What was not tested does not fail the run; --only with a list of groups requires them.\n";
  }
  const Json json = Json::object(
      {{"passed", passed}, {"seed", std::to_string(options.seed)}, {"groups", groups}});
  deliver(arguments, [&] { return text; }, {{"--json", [&] { return json.dump(true) + "\n"; }}});
  return passed ? exit_ok : exit_check_failed;
}

}  // namespace

Command diff_command() {
  return {"diff",
          "Test another program that speaks the line protocol",
          {against_option(),
           {"--request", "FILE", "a request without its inputs, which fixes the parameters"},
           {"--only", "GROUPS", "those that it must answer, such as sampler,lwe,prf"},
           {"--cases", "N", "run that many in each group, however long it takes"},
           {"--seed", "N", "for the generated cases (default 1)"},
           timeout_option(),
           {"--json", "FILE", "also write the result as JSON"}},
          {"taper diff --against 'python3 port.py'",
           "taper diff --against ./my-sampler --request sampler.json", "taper diff --against fast"},
          diff};
}

}  // namespace taper::tools
