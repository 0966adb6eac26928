// A statement for Z3, with its two controls.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "taper/base/check.hpp"

namespace taper::proofs {

class Lemma;

struct Obligation {
  std::string id;  // As a Check's.
  std::string statement;
  std::string parameters = {};
  std::string twin = {};   // How the broken twin differs. Z3 must find a counterexample to it.
  std::string logic = {};  // SMT-LIB's name for the theory.
  std::function<void(Lemma&)> state;
  // What carries the statement over to the paper's claim. The proof's own axioms are found in it.
  std::vector<Axiom> axioms = {};
  bool is_small = false;  // Stated at sizes below those in use.
  // The script has reals in the place of integers, and multiplies out each product of sums.
  bool relaxes_integers = false;
  // A proof may use only what stands before it in the list, so no argument is circular.
  std::shared_ptr<const Obligation> previous = nullptr;
};

using Obligations = std::vector<Obligation>;

// Appends the obligation, which may then use the contracts of all before it.
void add(Obligations& all, Obligation obligation);

// "claim-1/box-muller-128"
std::string at(std::string_view id, int kappa);
// Completes the obligation's id and its parameters.
void add_at(Obligations& all, int kappa, Obligation obligation);

// The obligations whose contracts its proof instantiates, and its axioms.
struct Basis {
  std::vector<std::string> uses;
  std::vector<Axiom> axioms;
};
Basis basis_of(const Obligation& obligation);

enum class Query {
  theorem,   // The premises and the negated goals: unsat.
  premises,  // The premises alone: sat, so the theorem is not true for an empty reason.
  twin,      // The broken twin's premises and negated goals: sat.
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

// Passes only if all three queries get their answers; `unknown` fails. The contracts that it uses
// are taken as given: the outcome names them, and the caller must see that they are proved too.
Outcome prove(const Obligation& obligation, const SolverLimits& limits = {});

Check as_check(const Obligation& obligation);

std::string solver_version();

}  // namespace taper::proofs
