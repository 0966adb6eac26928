#include <algorithm>

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/proofs/proofs.hpp"
#include "taper/tools/cli/publish.hpp"

namespace taper::tools {
namespace {

int verify(const Arguments& arguments) {
  RunRecord run{.options = {.seed = arguments.has("--seed") ? arguments.word("--seed") : 1,
                            .deep = arguments.has("--deep")},
                .only = arguments.find("--only"),
                .shard = Shard::parse(arguments.find("--shard").value_or("1/1"))};
  check_reports(arguments);
  const std::vector<Check> chosen = run.chosen_checks();
  if (chosen.empty()) {
    throw InputError(
        fmt::format("--only \"{}\" matches no claim or check; try lemma-14 or 'claim-*'",
                    excerpt(arguments.text("--only"))));
  }
  if (arguments.has("--coq")) {
    run.coq = proofs::coq::recheck(proofs::all_obligations(false));
  }
  std::vector<Check> own;
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    if (run.shard.has(i)) {
      own.push_back(chosen[i]);
    }
  }
  run.results = run_checks(own);
  if (run.options.deep) {
    proofs::Obligations obligations = proofs::all_obligations(false);
    std::erase_if(obligations, [&](const auto& obligation) {
      return std::ranges::count(own, obligation.id, &Check::id) == 0;
    });
    run.cvc5 = proofs::ask_cvc5(obligations);
  }
  return publish(run, arguments);
}

}  // namespace

Command verify_command() {
  std::vector<Option> options = {
      {"--only", "GLOB",
       "the claims or checks whose id matches, in detail, and what those claims rest on"},
      {"--seed", "N", "for the generated cases (default 1)"},
      {"--deep", "", "proofs at every kappa, every input at kappa = 32, more cases, and cvc5"},
      {"--coq", "", "also recheck the proofs in Coq: the axioms of Z3's proofs, and the distance"},
      {"--shard", "I/N", "run the I-th of N parts; taper merge joins their JSON"}};
  std::ranges::copy(report_options(), std::back_inserter(options));
  return {"verify",
          "Check the paper claim by claim",
          options,
          {"taper verify", "taper verify --only lemma-16", "taper verify --coq",
           "taper verify --deep --shard 3/8 --json 3.json"},
          verify};
}

}  // namespace taper::tools
