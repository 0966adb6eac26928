#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "taper/cli/command.hpp"
#include "taper/cli/report/report.hpp"
#include "taper/cli/streams.hpp"
#include "taper/params/error.hpp"
#include "taper/proofs/proofs.hpp"

namespace taper::cli {
namespace {

void export_scripts(const proofs::Obligations& obligations, const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) {
    throw InputError(
        fmt::format("cannot create the folder {}: {}", folder.string(), error.message()));
  }
  for (const proofs::Obligation& obligation : obligations) {
    for (const proofs::Query query : proofs::all_queries) {
      const proofs::Script script = proofs::script(obligation, query);
      write_to(folder / script.file_name, script.text);
    }
  }
  fmt::print(stderr, "wrote {} scripts to {}\n", obligations.size() * proofs::all_queries.size(),
             folder.string());
}

int prove(const Arguments& arguments) {
  std::optional<int> kappa;
  if (arguments.has("--kappa")) {
    kappa = checked_kappa(arguments.natural("--kappa"), Limits::engine);
  }
  const std::string glob = arguments.find("--only").value_or("*");
  proofs::Obligations obligations = proofs::all_obligations(false, kappa);
  std::erase_if(obligations, [&](const proofs::Obligation& obligation) {
    return !selects(glob, obligation.id);
  });
  if (obligations.empty()) {
    throw InputError(fmt::format("--only \"{}\" matches no obligation; try lemma-14 or 'claim-*'",
                                 excerpt(glob)));
  }
  if (const auto folder = arguments.find("--export")) {
    export_scripts(obligations, *folder);
  }

  std::vector<Check> checks;
  std::ranges::transform(obligations, std::back_inserter(checks), proofs::as_check);
  const std::vector<Result> results = run_checks(checks);
  std::string failures;
  std::size_t failed = 0;
  for (const Result& result : results) {
    print(fmt::format("{:<7}{:<34}{:>6.2f}s  {}\n", result.outcome.passed ? "proved" : "FAILED",
                      result.check.id, result.seconds, result.check.parameters));
    if (!result.outcome.passed) {
      ++failed;
      failures += failure_report(result, program_name() + " prove --only " + result.check.id +
                                             (kappa ? fmt::format(" --kappa {}", *kappa) : ""));
    }
  }
  print(fmt::format("{}\n{} proved, each with both controls; {} failed (Z3 {})\n", failures,
                    results.size() - failed, failed, proofs::solver_version()));
  return failed == 0 ? exit_ok : exit_check_failed;
}

}  // namespace

Command prove_command() {
  return {"prove",
          "Run the Z3 proofs alone, or export them",
          {{"--only", "GLOB", "the claims or obligations whose id matches"},
           {"--kappa", "K", "state the obligations that depend on kappa at K alone"},
           {"--export", "DIR", "also write each obligation and its two controls as SMT-LIB"}},
          {"taper prove --kappa 96",
           "taper prove --only lemma-16 --export smt && z3 smt/lemma-16.later-step.smt2"},
          prove};
}

}  // namespace taper::cli
