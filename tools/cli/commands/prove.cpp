#include <algorithm>
#include <filesystem>
#include <ranges>

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/params/sampler.hpp"
#include "taper/proofs/proofs.hpp"
#include "taper/proofs/seam/recheck.hpp"
#include "taper/tools/cli/command.hpp"
#include "taper/tools/cli/streams.hpp"
#include "taper/tools/ledger/report/report.hpp"

namespace taper::tools {
namespace {

void create_folder(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) {
    throw InputError(
        fmt::format("cannot create the folder {}: {}", folder.string(), error.message()));
  }
}

void export_coq(const proofs::Obligations& obligations, const std::filesystem::path& folder) {
  create_folder(folder);
  proofs::coq::write_to_folder(proofs::coq::development_for(obligations), folder);
  fmt::print(stderr, "wrote Coq's files to {}\n", folder.string());
}

void export_scripts(const proofs::Obligations& obligations, const std::filesystem::path& folder) {
  create_folder(folder);
  for (const proofs::Obligation& obligation : obligations) {
    for (const proofs::Query query : proofs::all_queries) {
      const proofs::Script script = proofs::script(obligation, query);
      write_to(folder / script.file_name, script.text);
    }
  }
  fmt::print(stderr, "wrote {} scripts to {}\n", obligations.size() * proofs::all_queries.size(),
             folder.string());
}

// Those that the glob selects, and those whose contracts they use, which stand before them.
proofs::Obligations needed(proofs::Obligations obligations, const std::string& glob) {
  const auto is_selected = [&](const auto& obligation) { return selects(glob, obligation.id); };
  if (std::ranges::all_of(obligations, is_selected)) {
    return obligations;
  }
  std::set<std::string> ids;
  for (const proofs::Obligation& next : obligations | std::views::reverse) {
    if (is_selected(next) || ids.contains(next.id)) {
      const std::vector<std::string> uses = proofs::basis_of(next).uses;
      ids.insert(uses.begin(), uses.end());
      ids.insert(next.id);
    }
  }
  std::erase_if(obligations, [&](const auto& obligation) { return !ids.contains(obligation.id); });
  return obligations;
}

void export_all(const proofs::Obligations& obligations, const std::filesystem::path& folder,
                bool with_coq) {
  export_scripts(obligations, folder);
  if (with_coq) {
    export_coq(obligations, folder / "coq");
  }
}

int prove(const Arguments& arguments) {
  if (arguments.has("--print-coq")) {
    print(proofs::coq::printed_statements());
    return exit_ok;
  }
  std::optional<int> kappa;
  if (arguments.has("--kappa")) {
    kappa = checked_kappa(arguments.natural("--kappa"), Limits::engine);
  }
  const std::string glob = arguments.find("--only").value_or("*");
  const proofs::Obligations obligations = needed(proofs::all_obligations(false, kappa), glob);
  if (obligations.empty()) {
    throw InputError(fmt::format("--only \"{}\" matches no obligation; try lemma-14 or 'claim-*'",
                                 excerpt(glob)));
  }
  if (const auto folder = arguments.find("--export")) {
    export_all(obligations, *folder, arguments.has("--coq"));
  }
  const auto coq =
      arguments.has("--coq") ? std::optional(proofs::coq::recheck(obligations)) : std::nullopt;

  std::vector<Check> checks;
  std::ranges::transform(obligations, std::back_inserter(checks), proofs::as_check);
  const std::vector<Result> results = run_checks(checks);
  std::string failures;
  std::set<std::string> unproved;
  for (const Result& result : results) {
    const auto& [check, outcome, seconds] = result;
    const auto missing = std::ranges::find_first_of(outcome.uses, unproved);
    const bool lacks_contract = outcome.passed && missing != outcome.uses.end();
    print(fmt::format("{:<7}{:<38}{:>6.2f}s  {}\n",
                      outcome.passed && !lacks_contract ? "proved" : "FAILED", check.id, seconds,
                      lacks_contract ? "it rests on " + *missing : check.parameters));
    if (!outcome.passed || lacks_contract) {
      unproved.insert(check.id);
    }
    if (!outcome.passed) {
      failures += failure_report(result, program_name() + " prove --only " + check.id +
                                             (kappa ? fmt::format(" --kappa {}", *kappa) : ""));
    }
  }
  const std::size_t failed = unproved.size();
  print(fmt::format("{}\n{}{} proved, each with both controls; {} failed (Z3 {})\n", failures,
                    coq ? coq->summary() : "the axioms were not rechecked in Coq: add --coq\n",
                    results.size() - failed, failed, proofs::solver_version()));
  return failed == 0 && (!coq || coq->failure.empty()) ? exit_ok : exit_check_failed;
}

}  // namespace

Command prove_command() {
  return {
      "prove",
      "Run the Z3 proofs alone, or export them",
      {{"--only", "GLOB", "the claims or obligations whose id matches, and those that they use"},
       {"--kappa", "K", "state the obligations that depend on kappa at K alone"},
       {"--export", "DIR", "also write each obligation and its two controls as SMT-LIB"},
       {"--coq", "",
        "also recheck in Coq the axioms that they use; --export then writes its files"},
       {"--print-coq", "", "only print the statements that Z3 and Coq share"}},
      {"taper prove --kappa 96",
       "taper prove --only lemma-16 --export smt && z3 smt/lemma-16.later-step.smt2"},
      prove};
}

}  // namespace taper::tools
