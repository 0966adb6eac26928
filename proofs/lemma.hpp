// The language in which obligations are stated: variables, premises and conclusions.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include <z3++.h>

#include "taper/proofs/obligation.hpp"
#include "taper/spec/integer.hpp"

namespace taper::proofs {

using z3::expr;

class Lemma {
 public:
  // A number, or a term in the variables declared so far.
  class Term {
   public:
    Term(int value) : number_(value) {}
    Term(spec::Rational value) : number_(std::move(value)) {}
    Term(const expr& value) : term_(value) {}

   private:
    friend Lemma;
    spec::Rational number_;
    std::optional<expr> term_;
  };
  using Bound = std::optional<Term>;
  static constexpr std::nullopt_t unbounded = std::nullopt;

  struct Variable {
    expr symbol;
    std::optional<expr> least;
    std::optional<expr> most;
  };
  struct Formula {
    expr formula;
    std::string comment;
  };

  Lemma(z3::context& context, bool broken) : context_(&context), broken_(broken) {}

  z3::context& context() const { return *context_; }
  // Whether to state the broken twin.
  bool broken() const { return broken_; }

  expr number(const Term& value) const;

  // A variable over a closed range, which becomes a premise. A name that is taken gets a number.
  expr real(const std::string& name, const Bound& least, const Bound& most,
            const std::string& meaning);
  expr integer(const std::string& name, const Bound& least, const Bound& most,
               const std::string& meaning);
  // A symbol with no range. A lemma that has one cannot be evaluated at random points.
  expr symbol(const std::string& name, const z3::sort& sort);
  z3::func_decl function(const std::string& name, const std::vector<z3::sort>& domain,
                         const z3::sort& range);

  void assume(const expr& premise, std::string comment) {
    premises_.push_back({premise, std::move(comment)});
  }
  void conclude(const expr& goal, std::string comment) {
    conclusions_.push_back({goal, std::move(comment)});
  }

  const std::vector<z3::func_decl>& declarations() const { return declarations_; }
  const std::vector<Variable>& variables() const { return variables_; }
  const std::vector<Formula>& premises() const { return premises_; }
  const std::vector<Formula>& conclusions() const { return conclusions_; }

 private:
  expr ranged(const expr& symbol, const Bound& least, const Bound& most,
              const std::string& meaning);

  z3::context* context_;
  bool broken_;
  std::map<std::string, int> name_uses_;
  std::vector<z3::func_decl> declarations_;
  std::vector<Variable> variables_;
  std::vector<Formula> premises_;
  std::vector<Formula> conclusions_;
};

inline expr between(const expr& least, const expr& value, const expr& most) {
  return least <= value && value <= most;
}

// |a − b| ≤ distance.
inline expr near(const expr& a, const expr& b, const expr& distance) {
  return a - b <= distance && b - a <= distance;
}

// ⌊a⌋ of a real, as an integer.
inline expr floor_of(const expr& a) { return {a.ctx(), Z3_mk_real2int(a.ctx(), a)}; }

expr power_of(const expr& base, int exponent);

// Evaluates the lemma at seeded random rational points, which needs no solver. Fails on a point
// that meets the premises and breaks a conclusion, or if it cannot find `wanted` that meet them.
Outcome spot_check(const Lemma& lemma, int wanted);

}  // namespace taper::proofs
