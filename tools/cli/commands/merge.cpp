#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/base/input.hpp"
#include "taper/tools/cli/publish.hpp"
#include "taper/tools/ledger/report/report.hpp"

namespace taper::tools {
namespace {

// What all the shards must share, and share with this build.
constexpr std::array<std::string_view, 7> common = {"version", "z3",     "seed",  "deep",
                                                    "only",    "checks", "shards"};

RunRecord settings_of(const Json& report) {
  RunRecord run{{report.word_at("seed", 0, ~std::uint64_t{0}), report.at("deep").as_bool("deep")}};
  if (report.string_at("only") != "*") {
    run.only = report.string_at("only");
  }
  if (report.string_at("version") != version() || report.string_at("checks") != run.fingerprint() ||
      report.string_at("z3") != proofs::solver_version()) {
    throw InputError(
        "mismatched shard: it was made by a build with another version, Z3 or list of checks");
  }
  return run;
}

void add_second_opinion(RunRecord& run, const Json& part) {
  proofs::SecondOpinion& opinion = run.cvc5 ? *run.cvc5 : run.cvc5.emplace();
  if (part.find("version") != nullptr) {
    opinion.version = part.string_at("version");
  }
  opinion.confirmed += part.word_at("confirmed", 0, 1 << 30);
  for (const auto& [key, list] :
       {std::pair("undecided", &opinion.undecided), {"contradicted", &opinion.contradicted}}) {
    for (const Json& id : part.at(key).as_array(key)) {
      list->push_back(id.as_string(key));
    }
  }
}

// Puts the shard's results in their places among all the checks.
void add_shard(RunRecord& run, const Json& report, const Shard& shard) {
  std::map<std::string, const Json*> given;
  for (const Json& claim : report.at("claims").as_array("claims")) {
    for (const Json& evidence : claim.at("evidence").as_array("evidence")) {
      given.emplace(evidence.string_at("id"), &evidence);
    }
  }
  for (std::size_t i = 0; i < run.results.size(); ++i) {
    Result& result = run.results[i];
    if (shard.has(i)) {
      const auto found = given.extract(result.check.id);
      if (found.empty()) {
        throw InputError("it lacks the check " + result.check.id);
      }
      read_evidence(*found.mapped(), result);
    }
  }
  if (!given.empty()) {
    throw InputError("mismatched shard: it holds another's check, " +
                     excerpt(given.begin()->first));
  }
  if (const Json* opinion = report.find("cvc5")) {
    add_second_opinion(run, *opinion);
  }
  // Any shard may have run Coq, and a failure in one is the run's.
  if (const Json* coq = report.find("coq");
      coq != nullptr && coq->at("rechecked").as_bool("rechecked") && !run.coq_failed()) {
    run.coq = proofs::coq::Report::from_json(*coq);
  }
}

int merge(const Arguments& arguments) {
  const std::vector<std::string> paths = arguments.all("files");
  if (paths.empty()) {
    throw InputError("give the JSON files of all the shards");
  }
  check_reports(arguments);
  RunRecord run;
  Json first;
  std::map<std::size_t, std::string> path_of;
  for (const std::string& path : paths) {
    const Json report = read_json_file(path);
    with_context(source_name(path), [&] {
      if (path_of.empty()) {
        first = report;
        run = settings_of(report);
        std::ranges::transform(run.chosen_checks(), std::back_inserter(run.results),
                               [](const Check& check) { return Result{check, {}}; });
      }
      for (const std::string_view key : common) {
        if (report.at(key) != first.at(key)) {
          throw InputError(fmt::format("mismatched shard: its \"{}\" is {}, and that of {} is {}",
                                       key, excerpt(report.at(key).dump()), paths.front(),
                                       excerpt(first.at(key).dump())));
        }
      }
      const Shard shard = Shard::parse(report.natural_at("shard").to_string() + "/" +
                                       report.natural_at("shards").to_string());
      if (!path_of.emplace(shard.index, path).second) {
        throw InputError(fmt::format("repeated shard: {} is shard {} too", path_of.at(shard.index),
                                     shard.index));
      }
      add_shard(run, report, shard);
    });
  }
  const std::size_t count = first.natural_at("shards").word(0);
  for (std::size_t index = 1; index <= count; ++index) {
    if (!path_of.contains(index)) {
      throw InputError(fmt::format("missing shard: {}/{}; only {} of the {} were given", index,
                                   count, path_of.size(), count));
    }
  }
  if (run.results.empty()) {
    throw InputError("the shards hold no check");
  }
  return publish(run, arguments);
}

}  // namespace

Command merge_command() {
  std::vector<Option> options = report_options();
  options.insert(options.begin(),
                 {"files", "FILE...", "the JSON reports of verify --shard, one for each shard"});
  return {"merge",
          "Join the shards of a verify run into one report",
          options,
          {"taper merge shard-*.json --json all.json"},
          merge};
}

}  // namespace taper::tools
