// The language in which obligations and axioms are stated.
//
// A lemma says: for all values of its variables, the hypotheses imply the conclusions. That is its
// contract. Its proof may add only instances of earlier contracts and of named axioms, and the
// hypotheses of each instance become goals. There is no other way to hand Z3 a premise.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "taper/proofs/solver/functions.hpp"
#include "taper/proofs/solver/obligation.hpp"

namespace taper::proofs {

class Proof;

// A number, or a term in the variables declared so far.
class Term {
 public:
  Term(int value) : number_(value) {}
  Term(spec::Rational value) : number_(std::move(value)) {}
  Term(const expr& value) : term_(value) {}

  // A whole number or term may stand for a real.
  expr as(const z3::sort& sort) const;

 private:
  spec::Rational number_;
  std::optional<expr> term_;
};

struct Formula {
  expr formula;
  std::string comment;
};

class Lemma {
 public:
  using Bound = std::optional<Term>;
  static constexpr std::nullopt_t unbounded = std::nullopt;

  enum class Role {
    theorem,
    twin,   // The broken version, which must be refuted.
    axiom,  // It has no proof, and may have witnesses.
  };

  struct Variable {
    expr symbol;
    std::optional<expr> least;
    std::optional<expr> most;
    std::optional<expr> drawn_as = std::nullopt;
    bool is_witness = false;

    expr in_range() const;
  };

  Lemma(z3::context& context, Role role) : context_(&context), role_(role) {}
  // The proof's steps refer to the lemma.
  Lemma(const Lemma&) = delete;
  Lemma& operator=(const Lemma&) = delete;

  z3::context& context() const { return *context_; }
  bool broken() const { return role_ == Role::twin; }

  expr number(const Term& value) const { return value.as(context_->real_sort()); }

  // A variable over a closed range, which is a hypothesis. A name that is taken gets a number.
  expr real(const std::string& name, const Bound& least, const Bound& most,
            const std::string& meaning);
  expr integer(const std::string& name, const Bound& least, const Bound& most,
               const std::string& meaning);
  // A variable with the hypothesis that it equals `value`.
  expr defined(const std::string& name, const expr& value, const std::string& meaning);
  // A variable with no range. A lemma that has one cannot be evaluated at random points.
  expr symbol(const std::string& name, const z3::sort& sort);
  // Any function. A lemma that has one cannot be instantiated either.
  z3::func_decl function(const std::string& name, const std::vector<z3::sort>& domain,
                         const z3::sort& range);
  // For an axiom whose hypothesis must hold at every point of a range. Each instance gets a new
  // symbol, of which Z3 knows only the range.
  expr witness(const std::string& name, const z3::sort& sort, const spec::Rational& least,
               const std::optional<spec::Rational>& most);

  // A restriction of the variables. Outside an axiom it may apply no function but `on_grid`, so it
  // cannot say anything of ln, cos or what a kernel computes.
  void given(const expr& hypothesis) { restrict(hypothesis, ""); }
  void conclude(const expr& goal, std::string comment) {
    conclusions_.push_back({goal, std::move(comment)});
  }
  // The steps run after the lemma is stated, so they capture by value.
  void prove_by(std::function<void(Proof&)> steps) { steps_ = std::move(steps); }

  // Random points take `value` for the variable, which helps them to meet a hypothesis. The value
  // may use the variable's own draw. It is no part of the statement.
  void draw_as(const expr& variable, const expr& value);

  // For a lemma about code that can be run. It then takes the place of the random points.
  struct Evaluation {
    std::function<Outcome(int points)> at_points;
    std::function<std::string(const z3::model&)> replay;  // Of a counterexample.
  };
  void evaluate_by(Evaluation evaluation) { evaluation_ = std::move(evaluation); }
  const std::optional<Evaluation>& evaluation() const { return evaluation_; }

  const std::vector<z3::func_decl>& declarations() const { return declarations_; }
  const std::vector<Variable>& variables() const { return variables_; }
  const std::vector<Formula>& hypotheses() const { return hypotheses_; }
  const std::vector<Formula>& conclusions() const { return conclusions_; }
  const std::function<void(Proof&)>& steps() const { return steps_; }

 private:
  expr ranged(const expr& symbol, const Bound& least, const Bound& most,
              const std::string& meaning);
  void restrict(const expr& hypothesis, std::string comment);

  z3::context* context_;
  Role role_;
  std::map<std::string, int> name_uses_;
  std::vector<z3::func_decl> declarations_;
  std::vector<Variable> variables_;
  std::vector<Formula> hypotheses_;
  std::vector<Formula> conclusions_;
  std::function<void(Proof&)> steps_;
  std::optional<Evaluation> evaluation_;
};

inline expr any_real(Lemma& lemma, const std::string& name) {
  return lemma.real(name, Lemma::unbounded, Lemma::unbounded, "any real number");
}

// The variables NAME and root_of_NAME. A user gives the second as a square root.
struct Root {
  expr square;
  expr root;
};
inline Root any_root(Lemma& lemma, const std::string& name) {
  const expr root = lemma.real("root_of_" + name, 0, Lemma::unbounded, "not negative");
  return {lemma.defined(name, root * root, "its square"), root};
}

// An axiom with the formula that Z3 is given for it.
struct StatedAxiom {
  Axiom axiom;
  std::function<void(Lemma&)> state;
};

}  // namespace taper::proofs
