// A lemma together with the instances of contracts and axioms from which Z3 is to derive it.
#pragma once

#include "taper/proofs/solver/lemma.hpp"

namespace taper::proofs {

class Proof {
 public:
  // A value for each variable, by its name.
  using Arguments = std::vector<std::pair<std::string, Term>>;

  struct Instance {
    expr guard;       // Where the conditions are to be shown.
    expr conditions;  // The hypotheses, at the arguments.
    expr conclusions;
    std::string source;
    bool is_axiom;
  };

  // States the obligation, or its twin, and runs its steps.
  Proof(z3::context& context, const Obligation& obligation, Lemma::Role role);

  // Instantiates the contract of an obligation that stands before this one in the list.
  void use(std::string_view id, const Arguments& arguments);
  void use(const StatedAxiom& axiom, const Arguments& arguments = {});
  // For an axiom with a witness. Returns it: the point at which the axiom's condition is to be
  // shown.
  expr use_for_any(const StatedAxiom& axiom, const Arguments& arguments) {
    const std::size_t next = witnesses_.size();
    use(axiom, arguments);
    return witnesses_.at(next).symbol;
  }
  // The instances of `steps` need their conditions only where `guard` holds.
  void when(const expr& guard, const std::function<void()>& steps);
  // Z3 gets a new symbol in the place of this term, and so proves more than is stated.
  void hide(const expr& term, std::string name) { hidden_.push_back({term, std::move(name)}); }

  const Lemma& lemma() const { return lemma_; }
  const std::vector<Instance>& instances() const { return instances_; }
  const std::vector<Lemma::Variable>& witnesses() const { return witnesses_; }
  const std::vector<Formula>& hidden() const { return hidden_; }
  // Each once.
  const std::vector<const Obligation*>& contracts() const { return contracts_; }
  const std::vector<Axiom>& axioms() const { return axioms_; }
  // One for each use.
  const std::vector<StatedAxiom>& stated_axioms() const { return stated_axioms_; }

 private:
  void instantiate(const Lemma& stated, const Arguments& arguments, std::string source,
                   bool is_axiom);

  const Obligation* obligation_;
  Lemma lemma_;
  std::map<std::string, Lemma, std::less<>> stated_;
  std::vector<expr> guards_;
  std::vector<Instance> instances_;
  std::vector<Lemma::Variable> witnesses_;
  std::vector<Formula> hidden_;
  std::vector<const Obligation*> contracts_;
  std::vector<Axiom> axioms_;
  std::vector<StatedAxiom> stated_axioms_;
};

// Evaluates the lemma and its axioms' instances at seeded random points that meet the hypotheses.
// Fails on a point where one is false, or if it cannot find `wanted` points. It passes with no
// detail if the lemma has a variable that is no number.
Outcome spot_check(const Proof& proof, int wanted);
// Whether a conclusion is false at such a point. Absent if the lemma cannot be evaluated.
std::optional<bool> is_false_somewhere(const Lemma& lemma);

}  // namespace taper::proofs
