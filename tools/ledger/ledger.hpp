// What a run of checks says of each claim, and of those that rest on it.
#pragma once

#include <set>

#include "taper/tools/ledger/claims.hpp"
#include "taper/tools/ledger/runner.hpp"

namespace taper::tools {

// Every check of every claim.
std::vector<Check> all_checks(const CheckOptions& options);

// Appends those whose names are not there yet.
void add_axioms(std::vector<Axiom>& all, const std::vector<Axiom>& more);

// Whether proofs/coq has its proof. Only a run with --coq rechecks that.
bool is_proved_in_coq(const Axiom& axiom);

// Whether the glob matches the check's id or its claim's.
bool selects(const std::string& glob, const std::string& id);

// The claims with those ids, and all that they rest on.
std::set<std::string_view> with_dependencies(const std::vector<Claim>& all,
                                             std::set<std::string_view> ids);

enum class Status { holds, fails, open, assumed };
// Strongest first.
enum class Strength { proved, proved_small, counted, tested, argued };
inline constexpr std::array all_strengths = {Strength::proved, Strength::proved_small,
                                             Strength::counted, Strength::tested, Strength::argued};
std::string_view name_of(Status status);
std::string_view name_of(Strength strength);
std::string_view name_of(Evidence kind);

struct Verdict {
  // Its strength is what the claim has if its checks pass.
  bool stands() const { return status == Status::holds || status == Status::assumed; }

  Claim claim;
  Status status = Status::open;
  std::string note;  // Why it is open or assumed, or fails with no failed check of its own.
  std::vector<Result> results;
  Strength strength = Strength::argued;  // Of its weakest step, here or in a claim below.
  std::vector<Axiom> axioms = {};        // Its own first, and then those of the claims below.
  std::size_t own_axioms = 0;
  std::vector<std::string_view> assumptions = {};
};

// A verdict on each claim, in their order. A claim does not hold on a part of its `declared`
// checks, nor unless all that it rests on stands.
std::vector<Verdict> judge(const std::vector<Claim>& all, const std::vector<Check>& declared,
                           const std::vector<Result>& results);

}  // namespace taper::tools
