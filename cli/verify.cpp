#include <algorithm>

#include <fmt/core.h>

#include "taper/cli/command.hpp"
#include "taper/cli/report.hpp"
#include "taper/cli/second_solver.hpp"
#include "taper/cli/streams.hpp"
#include "taper/params/error.hpp"
#include "taper/proofs/proofs.hpp"

namespace taper::cli {
namespace {

int verify(const Arguments& arguments) {
  CheckOptions options{.deep = arguments.has("--deep")};
  if (arguments.has("--seed")) {
    options.seed = arguments.word("--seed");
  }
  const std::string glob = arguments.find("--only").value_or("*");
  const std::optional<std::string> json_path = arguments.find("--json");
  if (json_path) {
    check_destination(*json_path);
  }

  const std::vector<Check> declared = all_checks(options);
  std::vector<Check> chosen;
  std::ranges::copy_if(declared, std::back_inserter(chosen),
                       [&](const Check& check) { return selects(glob, check.id); });
  const std::vector<Result> results = run_checks(chosen);

  std::vector<Verdict> verdicts;
  for (const Claim& claim : claims()) {
    std::vector<Result> own;
    std::ranges::copy_if(results, std::back_inserter(own),
                         [&](const Result& result) { return result.check.claim() == claim.id; });
    if (!own.empty() || selects(glob, std::string(claim.id))) {
      verdicts.push_back(
          judge(claim, std::move(own), std::ranges::count(declared, claim.id, &Check::claim)));
    }
  }
  if (verdicts.empty()) {
    throw InputError(fmt::format(
        "--only \"{}\" matches no claim or check; try lemma-14 or 'claim-*'", excerpt(glob)));
  }

  std::string table = table_report(verdicts, options, arguments.has("--only"));
  Json json = json_report(verdicts, options);
  bool passed = all_passed(results);
  if (options.deep) {
    proofs::Obligations obligations = proofs::all_obligations(false);
    std::erase_if(obligations,
                  [&](const auto& obligation) { return !selects(glob, obligation.id); });
    const Replay replay = replay_in_cvc5(obligations);
    table += replay.summary();
    json.set("cvc5", replay.to_json());
    passed = passed && replay.contradicted.empty();
  }
  if (json_path != "-") {
    print(table);
  }
  if (json_path) {
    write_to(*json_path, json.dump(true) + "\n");
  }
  return passed ? exit_ok : exit_check_failed;
}

}  // namespace

Command verify_command() {
  return {
      "verify",
      "Check the paper claim by claim",
      {{"--only", "GLOB", "the claims or checks whose id matches, each shown in detail"},
       {"--seed", "N", "for the generated cases (default 1)"},
       {"--deep", "", "proofs at every kappa and more cases; takes minutes"},
       {"--json", "FILE", "also write the report as JSON; - prints it in place of the table"}},
      {"taper verify", "taper verify --only lemma-16", "taper verify --seed 7 --json report.json"},
      verify};
}

}  // namespace taper::cli
