#include "taper/proofs/solver/proof.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace taper::proofs {
namespace {

expr all_of(z3::context& context, const std::vector<Formula>& formulas) {
  std::vector<expr> parts;
  for (const Formula& part : formulas) {
    if (!part.formula.is_true()) {
      parts.push_back(part.formula);
    }
  }
  return conjunction(context, parts);
}

}  // namespace

Proof::Proof(z3::context& context, const Obligation& obligation, Lemma::Role role)
    : obligation_(&obligation), lemma_(context, role), axioms_(obligation.axioms) {
  obligation.state(lemma_);
  if (lemma_.conclusions().empty()) {
    throw std::logic_error(obligation.id + " concludes nothing");
  }
  if (lemma_.steps()) {
    lemma_.steps()(*this);
  }
}

void Proof::use(std::string_view id, const Arguments& arguments) {
  auto found = stated_.find(id);
  if (found == stated_.end()) {
    const Obligation* source = obligation_->previous.get();
    while (source != nullptr && source->id != id) {
      source = source->previous.get();
    }
    if (source == nullptr) {
      throw std::logic_error(
          fmt::format("{} uses {}, which does not stand before it", obligation_->id, id));
    }
    contracts_.push_back(source);
    found = stated_.try_emplace(source->id, lemma_.context(), Lemma::Role::theorem).first;
    source->state(found->second);
  }
  instantiate(found->second, arguments, found->first, false);
}

void Proof::use(const StatedAxiom& axiom, const Arguments& arguments) {
  Lemma stated(lemma_.context(), Lemma::Role::axiom);
  axiom.state(stated);
  stated_axioms_.push_back(axiom);
  if (std::ranges::count(axioms_, axiom.axiom.name, &Axiom::name) == 0) {
    axioms_.push_back(axiom.axiom);
  }
  Arguments all = arguments;
  for (Lemma::Variable variable : stated.variables()) {
    if (variable.is_witness) {
      const std::string name = variable.symbol.to_string();
      variable.symbol =
          lemma_.context().constant(fmt::format("any_{}~{}", name, witnesses_.size() + 1).c_str(),
                                    variable.symbol.get_sort());
      witnesses_.push_back(variable);
      all.emplace_back(name, variable.symbol);
    }
  }
  instantiate(stated, all, axiom.axiom.name, true);
}

void Proof::when(const expr& guard, const std::function<void()>& steps) {
  guards_.push_back(guard);
  steps();
  guards_.pop_back();
}

void Proof::instantiate(const Lemma& stated, const Arguments& arguments, std::string source,
                        bool is_axiom) {
  z3::context& context = lemma_.context();
  z3::expr_vector symbols(context);
  z3::expr_vector values(context);
  for (const z3::func_decl& declaration : stated.declarations()) {
    const std::string name = declaration.name().str();
    const auto given = std::ranges::find(arguments, name, &Arguments::value_type::first);
    if (given == arguments.end() || !declaration.is_const()) {
      throw std::logic_error(
          fmt::format("{} uses {} with no value for {}", obligation_->id, source, name));
    }
    symbols.push_back(declaration());
    values.push_back(given->second.as(declaration.range()));
  }
  if (arguments.size() != symbols.size()) {
    throw std::logic_error(
        fmt::format("{} uses {} with a value for no variable", obligation_->id, source));
  }
  instances_.push_back({conjunction(context, guards_),
                        all_of(context, stated.hypotheses()).substitute(symbols, values),
                        all_of(context, stated.conclusions()).substitute(symbols, values),
                        std::move(source), is_axiom});
}

}  // namespace taper::proofs
