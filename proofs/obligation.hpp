// A statement for Z3, with its two controls.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "taper/spec/check.hpp"

namespace taper::proofs {

class Lemma;

struct Obligation {
  std::string id;  // As a Check's.
  std::string statement;
  std::string parameters;
  std::string twin;   // How the broken twin differs. Z3 must find a counterexample to it.
  std::string logic;  // SMT-LIB's name for the theory.
  std::function<void(Lemma&)> state;
  std::vector<Axiom> axioms = {};  // What carries the statement over to the paper's claim.
};

using Obligations = std::vector<Obligation>;

enum class Query {
  theorem,   // The premises and the negated conclusion: unsat.
  premises,  // The premises alone: sat, so the theorem is not true for an empty reason.
  twin,      // The broken twin's premises and negated conclusion: sat.
};
inline constexpr std::array<Query, 3> all_queries = {Query::theorem, Query::premises, Query::twin};

struct Script {
  std::string file_name;
  std::string text;  // Stand-alone SMT-LIB, and exactly what `prove` gives to Z3.
};

Script script(const Obligation& obligation, Query query);

struct SolverLimits {
  unsigned resources = 2'000'000'000;  // Z3's rlimit, which is the same on every machine.
  unsigned milliseconds = 300'000;
};

// Passes only if all three queries get their answers; `unknown` fails.
Outcome prove(const Obligation& obligation, const SolverLimits& limits = {});

Check as_check(const Obligation& obligation);

std::string solver_version();

}  // namespace taper::proofs
