#include "taper/cli/report.hpp"

#include <algorithm>
#include <numeric>
#include <sstream>

#include <fmt/format.h>

#include "taper/cli/command.hpp"
#include "taper/proofs/obligation.hpp"

namespace taper::cli {
namespace {

constexpr std::size_t page_width = 100;
constexpr std::size_t evidence_column = 25;
constexpr std::size_t parameters_column = 49;

// Fills `text` from `column` to the page's edge; `lead` stands before its first line.
std::string wrapped(const std::string& lead, std::size_t column, const std::string& text) {
  std::string page;
  std::string line = fmt::format("{:<{}}", lead, column - 1);
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (line.size() >= column && line.size() + 1 + word.size() > page_width) {
      page += line + "\n";
      line.assign(column - 1, ' ');
    }
    line += " " + word;
  }
  return page + line + "\n";
}

void add_once(std::vector<std::string>& list, const std::string& item) {
  if (std::ranges::find(list, item) == list.end()) {
    list.push_back(item);
  }
}

// The distinct parameters, with "kappa = 8" and "kappa = 16" folded into "kappa = 8, 16".
std::string parameters_of(const std::vector<Result>& results) {
  std::vector<std::pair<std::string, std::vector<std::string>>> groups;
  for (const Result& result : results) {
    const std::string& text = result.check.parameters;
    std::string stem = text.substr(0, text.find_last_not_of("0123456789") + 1);
    if (!stem.ends_with("= ")) {
      stem = text;
    }
    auto group = std::ranges::find(groups, stem, [](const auto& known) { return known.first; });
    if (group == groups.end()) {
      group = groups.insert(group, {stem, {}});
    }
    add_once(group->second, text.substr(stem.size()));
  }
  std::string folded;
  for (const auto& [stem, values] : groups) {
    folded += fmt::format("{}{}{}", folded.empty() ? "" : "; ", stem, fmt::join(values, ", "));
  }
  return folded;
}

double seconds_of(const std::vector<Result>& results) {
  return std::accumulate(results.begin(), results.end(), 0.0,
                         [](double sum, const Result& result) { return sum + result.seconds; });
}

std::string evidence_rows(const Verdict& verdict) {
  std::string text;
  for (const Evidence kind :
       {Evidence::proof, Evidence::exhaustive, Evidence::property, Evidence::measured}) {
    std::vector<Result> results;
    std::ranges::copy_if(verdict.results, std::back_inserter(results),
                         [&](const Result& result) { return result.check.kind == kind; });
    if (!results.empty()) {
      const auto passed = std::ranges::count_if(
          results, [](const Result& result) { return result.outcome.passed; });
      const std::string lead =
          fmt::format("{:{}}{:<10} {:>5} {:>5.1f}s", "", evidence_column, name_of(kind),
                      fmt::format("{}/{}", passed, results.size()), seconds_of(results));
      text += wrapped(lead, parameters_column + 1, parameters_of(results));
    }
  }
  std::vector<std::string> axioms;
  for (const Result& result : verdict.results) {
    for (const Axiom& axiom : result.check.axioms) {
      add_once(axioms, axiom.name);
    }
  }
  if (!axioms.empty()) {
    text += wrapped("", evidence_column, fmt::format("axioms: {}", fmt::join(axioms, ", ")));
  }
  return text;
}

std::string detail_rows(const Verdict& verdict) {
  std::string text;
  for (const auto& [check, outcome, seconds] : verdict.results) {
    text += fmt::format("\n  {} ({}; {})\n", check.id, name_of(check.kind), check.parameters);
    text += wrapped("", 4, check.statement) +
            wrapped("", 4, outcome.passed ? "Passed: " + outcome.detail : "FAILED");
  }
  return text + "\n";
}

Json evidence_json(const Result& result, const CheckOptions& options) {
  const auto& [check, outcome, seconds] = result;
  Json axioms = Json::array();
  for (const Axiom& axiom : check.axioms) {
    axioms.push(Json::object({{"name", axiom.name}, {"statement", axiom.statement}}));
  }
  return Json::object({{"kind", name_of(check.kind)},
                       {"id", check.id},
                       {"statement", check.statement},
                       {"parameters", check.parameters},
                       {"axioms", axioms},
                       {"passed", outcome.passed},
                       {"inconclusive", outcome.inconclusive},
                       {"detail", outcome.detail},
                       {"seconds", seconds},
                       {"replay", replay_command(check, options)}});
}

}  // namespace

std::string table_report(const std::vector<Verdict>& verdicts, const CheckOptions& options,
                         bool detailed) {
  std::string text = fmt::format("{:<16}{:<9}{}\n", "claim", "status",
                                 "statement, then evidence: kind, checks passed, time, parameters");
  std::string failures;
  for (const Verdict& verdict : verdicts) {
    const std::string lead = fmt::format("{:<16}{}", verdict.claim.id, name_of(verdict.status));
    const std::string note = verdict.note.empty() ? "" : fmt::format(" ({})", verdict.note);
    text += wrapped(lead, evidence_column, std::string(verdict.claim.statement) + note) +
            evidence_rows(verdict);
    text += detailed ? detail_rows(verdict) : "";
    // One fault tends to fail the same check at every κ; the first few tell the story.
    constexpr int most_shown = 3;
    int failed = 0;
    for (const Result& result : verdict.results) {
      if (!result.outcome.passed) {
        failures += ++failed <= most_shown
                        ? failure_report(result, replay_command(result.check, options))
                        : "FAILED " + result.check.id + "\n";
      }
    }
  }
  const auto count = [&](Status status) {
    return std::ranges::count(verdicts, status, &Verdict::status);
  };
  return text + failures +
         fmt::format("\n{} hold, {} fail, {} assumed, {} open\n", count(Status::holds),
                     count(Status::fails), count(Status::assumed), count(Status::open));
}

std::string replay_command(const Check& check, const CheckOptions& options) {
  return fmt::format("./run verify --only {} --seed {}{}", check.id, options.seed,
                     options.deep ? " --deep" : "");
}

void read_evidence(const Json& evidence, Result& result) {
  result.check.parameters = evidence.string_at("parameters");
  result.outcome = {evidence.at("passed").as_bool("passed"), evidence.string_at("detail"),
                    evidence.at("inconclusive").as_bool("inconclusive")};
  result.seconds = evidence.at("seconds").as_double("seconds");
}

std::string json_report(const RunRecord& run, const std::vector<Verdict>& verdicts) {
  const CheckOptions& options = run.options;
  Json claims = Json::array();
  for (const Verdict& verdict : verdicts) {
    Json evidence = Json::array();
    for (const Result& result : verdict.results) {
      evidence.push(evidence_json(result, options));
    }
    claims.push(Json::object({{"id", verdict.claim.id},
                              {"status", name_of(verdict.status)},
                              {"statement", verdict.claim.statement},
                              {"note", verdict.note},
                              {"seconds", seconds_of(verdict.results)},
                              {"evidence", evidence}}));
  }
  Json report = Json::object({{"version", version()},
                              {"z3", proofs::solver_version()},
                              {"seed", std::to_string(options.seed)},
                              {"deep", options.deep},
                              {"only", run.only.value_or("*")},
                              {"shard", run.shard.index},
                              {"shards", run.shard.count},
                              {"checks", run.fingerprint()},
                              {"claims", claims}});
  if (run.replay) {
    report.set("cvc5", run.replay->to_json());
  }
  return report.dump(true) + "\n";
}

std::string failure_report(const Result& result, const std::string& replay) {
  std::string text = fmt::format("\nFAILED {} ({})\n{}", result.check.id, result.check.parameters,
                                 wrapped("", 2, result.check.statement));
  std::istringstream lines(result.outcome.detail);
  for (std::string line; std::getline(lines, line);) {
    text += "  " + line + "\n";
  }
  return text + "  run again: " + replay + "\n";
}

}  // namespace taper::cli
