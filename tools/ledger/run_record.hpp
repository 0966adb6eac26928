// One run of `verify`, or of a shard of it: what was asked and what came out.
#pragma once

#include "taper/proofs/seam/recheck.hpp"
#include "taper/proofs/solver/second_solver.hpp"
#include "taper/tools/ledger/ledger.hpp"
#include "taper/tools/ledger/program.hpp"

namespace taper::tools {

struct Shard {
  std::size_t index = 1;  // From 1.
  std::size_t count = 1;

  // "I/N". 0 stands for N, so that numbering from 0 covers all the shards too.
  static Shard parse(const std::string& text);
  bool has(std::size_t position) const { return position % count == index - 1; }
};

struct RunRecord {
  CheckOptions options;
  std::optional<std::string> only = std::nullopt;
  Shard shard = {};
  std::vector<Result> results = {};
  std::optional<proofs::SecondOpinion> cvc5 = std::nullopt;
  std::optional<proofs::coq::Report> coq = std::nullopt;

  // The claims that `only` names, and all that they rest on.
  std::set<std::string_view> whole_claims(const std::vector<Check>& declared) const;
  // Their checks and any others that `only` selects, for all the shards together.
  std::vector<Check> chosen_checks() const;
  // Tells apart builds whose lists of checks differ.
  std::string fingerprint() const;
  std::vector<Verdict> verdicts() const;
  // What Coq found, or that it was not run. Empty if that does not matter to these claims.
  std::string coq_summary(const std::vector<Verdict>& verdicts) const;
  bool coq_failed() const { return coq && !coq->failure.empty(); }
  bool passed() const {
    return all_passed(results) && (!cvc5 || cvc5->contradicted.empty()) && !coq_failed();
  }
};

}  // namespace taper::tools
