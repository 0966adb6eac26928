// A piece of evidence for one of the paper's claims. Proofs and properties declare each check once;
// `taper verify` and ctest run the same list.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "taper/base/plot.hpp"

namespace taper {

// Strongest first.
enum class Evidence { proof, exhaustive, property, measured };

struct CheckOptions {
  std::uint64_t seed = 1;
  bool deep = false;  // More parameters and cases, at the cost of minutes.
};

// A fact that a proof takes on trust.
struct Axiom {
  std::string name;
  std::string statement;
  bool is_argued = false;  // An argument on paper, and no textbook's fact.
};

struct Outcome {
  bool passed = false;
  std::string detail;  // What was run, or what went wrong and how to replay it.
  // It failed without refuting anything: it threw, ran out of cases, or Z3 answered unknown.
  bool inconclusive = false;
  // What it measured. A report joins the plots that have one title.
  std::optional<Plot> plot = std::nullopt;
  // The checks whose statements a proof took as given, and all of its own axioms.
  std::vector<std::string> uses = {};
  std::vector<Axiom> axioms = {};
};

struct Check {
  std::string id;  // The claim's id, a slash, and a name: "lemma-14/induction-step".
  Evidence kind = Evidence::property;
  std::string statement;
  std::string parameters;  // Those for which the statement is checked.
  std::function<Outcome()> run;
  std::vector<Axiom> axioms = {};  // Those known before it runs.
  bool is_small = false;           // A proof at sizes below those in use.

  std::string claim() const { return id.substr(0, id.find('/')); }
};

}  // namespace taper
