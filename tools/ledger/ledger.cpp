#include "taper/tools/ledger/ledger.hpp"

#include <algorithm>
#include <array>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <fnmatch.h>

#include "taper/proofs/seam/facts.hpp"

namespace taper::tools {
namespace {

const Claim& claim_named(const std::vector<Claim>& all, std::string_view id) {
  const auto found = std::ranges::find(all, id, &Claim::id);
  if (found == all.end()) {
    throw std::logic_error(fmt::format("there is no claim {}", id));
  }
  return *found;
}

Strength strength_of(const Check& check) {
  if (check.kind == Evidence::proof) {
    return check.is_small ? Strength::proved_small : Strength::proved;
  }
  return check.kind == Evidence::exhaustive ? Strength::counted : Strength::tested;
}

bool is_in_coq(const std::vector<Axiom>& axioms) {
  return !axioms.empty() && std::ranges::all_of(axioms, is_proved_in_coq);
}

class Judge {
 public:
  Judge(const std::vector<Claim>& all, const std::vector<Check>& declared,
        const std::vector<Result>& results)
      : claims_(&all), declared_(&declared), results_(&results) {}

  const Verdict& verdict_on(std::string_view id) {
    if (const auto found = verdicts_.find(id); found != verdicts_.end()) {
      return found->second;
    }
    if (!begun_.insert(id).second) {
      throw std::logic_error(fmt::format("{} rests on itself", id));
    }
    Verdict verdict = on_its_own(claim_named(*claims_, id));
    for (const std::string_view below : verdict.claim.depends_on) {
      inherit(verdict, verdict_on(below));
    }
    require_contracts(verdict);
    if (verdict.stands()) {
      explain(verdict);
    }
    return verdicts_.emplace(id, std::move(verdict)).first->second;
  }

 private:
  Verdict on_its_own(const Claim& claim) const {
    Verdict verdict{claim, Status::holds, "", {}, Strength::proved, claim.axioms};
    std::size_t declared = 0;
    for (const Check& check : *declared_) {
      if (check.claim() == claim.id) {
        ++declared;
        add_axioms(verdict.axioms, check.axioms);
        if (std::ranges::any_of(claim.steps, [&](std::string_view step) {
              return selects(fmt::format("{}/{}", claim.id, step), check.id);
            })) {
          verdict.strength = std::max(verdict.strength, strength_of(check));
        }
      }
    }
    for (const Result& result : *results_) {
      if (result.check.claim() == claim.id) {
        add_axioms(verdict.axioms, verdict.results.emplace_back(result).check.axioms);
      }
    }
    verdict.own_axioms = verdict.axioms.size();
    if (std::ranges::any_of(verdict.axioms, &Axiom::is_argued) ||
        (claim.steps.empty() && claim.repeats.empty() && !is_in_coq(claim.axioms))) {
      verdict.strength = Strength::argued;
    }
    if (!claim.assumption.empty()) {
      verdict.assumptions.push_back(claim.assumption);
    }
    if (!all_passed(verdict.results)) {
      verdict.status = Status::fails;
    } else if (verdict.results.size() < declared || (declared == 0 && claim.repeats.empty())) {
      verdict.status = Status::open;
      verdict.note =
          fmt::format("only {} of its {} checks were run", verdict.results.size(), declared);
    }
    return verdict;
  }

  // A failure outranks an open claim.
  static void fall(Verdict& verdict, Status to, std::string_view cause) {
    if (verdict.stands() || (verdict.status == Status::open && to == Status::fails)) {
      verdict.status = to;
      verdict.note =
          fmt::format("rests on {}, which {}", cause, to == Status::fails ? "fails" : "is open");
    }
  }

  static void inherit(Verdict& verdict, const Verdict& below) {
    verdict.strength = std::max(verdict.strength, below.strength);
    add_axioms(verdict.axioms, below.axioms);
    for (const std::string_view assumption : below.assumptions) {
      if (std::ranges::count(verdict.assumptions, assumption) == 0) {
        verdict.assumptions.push_back(assumption);
      }
    }
    if (!below.stands()) {
      fall(verdict, below.status, below.claim.id);
    }
  }

  // `depends_on` is written by hand, so what the proofs really used is checked too.
  void require_contracts(Verdict& verdict) const {
    for (const Result& result : verdict.results) {
      for (const std::string& used : result.outcome.uses) {
        const auto found =
            std::ranges::find(*results_, used, [](const Result& run) { return run.check.id; });
        if (found == results_->end() || !found->outcome.passed) {
          fall(verdict, found == results_->end() ? Status::open : Status::fails, used);
        }
      }
    }
  }

  static void explain(Verdict& verdict) {
    std::vector<std::string> notes;
    if (!verdict.claim.repeats.empty()) {
      notes.push_back(fmt::format("{} form of {}", verdict.claim.repeats,
                                  fmt::join(verdict.claim.depends_on, ", ")));
    }
    if (!verdict.assumptions.empty()) {
      verdict.status = Status::assumed;
      notes.push_back(fmt::format("rests on {}", fmt::join(verdict.assumptions, "; on ")));
    }
    verdict.note = fmt::to_string(fmt::join(notes, "; "));
  }

  const std::vector<Claim>* claims_;
  const std::vector<Check>* declared_;
  const std::vector<Result>* results_;
  std::set<std::string_view> begun_;
  std::map<std::string_view, Verdict> verdicts_;
};

}  // namespace

void add_axioms(std::vector<Axiom>& all, const std::vector<Axiom>& more) {
  for (const Axiom& axiom : more) {
    if (std::ranges::count(all, axiom.name, &Axiom::name) == 0) {
      all.push_back(axiom);
    }
  }
}

bool is_proved_in_coq(const Axiom& axiom) { return proofs::coq::fact_for(axiom.name) != nullptr; }

bool selects(const std::string& glob, const std::string& id) {
  const auto matches = [&](const std::string& text) {
    return fnmatch(glob.c_str(), text.c_str(), 0) == 0;
  };
  return matches(id) || matches(id.substr(0, id.find('/')));
}

std::set<std::string_view> with_dependencies(const std::vector<Claim>& all,
                                             std::set<std::string_view> ids) {
  for (std::vector<std::string_view> unseen(ids.begin(), ids.end()); !unseen.empty();) {
    const Claim& claim = claim_named(all, unseen.back());
    unseen.pop_back();
    std::ranges::copy_if(claim.depends_on, std::back_inserter(unseen),
                         [&](std::string_view below) { return ids.insert(below).second; });
  }
  return ids;
}

std::string_view name_of(Status status) {
  constexpr std::array<std::string_view, 4> names = {"holds", "fails", "open", "assumed"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view name_of(Strength strength) {
  constexpr std::array<std::string_view, 5> names = {"proved", "proved-small", "counted", "tested",
                                                     "argued"};
  return names.at(static_cast<std::size_t>(strength));
}

std::string_view name_of(Evidence kind) {
  constexpr std::array<std::string_view, 4> names = {"proof", "exhaustive", "property", "measured"};
  return names.at(static_cast<std::size_t>(kind));
}

std::vector<Verdict> judge(const std::vector<Claim>& all, const std::vector<Check>& declared,
                           const std::vector<Result>& results) {
  Judge judge(all, declared, results);
  std::vector<Verdict> verdicts;
  std::ranges::transform(all, std::back_inserter(verdicts),
                         [&](const Claim& claim) { return judge.verdict_on(claim.id); });
  return verdicts;
}

}  // namespace taper::tools
