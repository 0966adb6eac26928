#include "taper/proofs/solver/lemma.hpp"

#include <algorithm>
#include <unordered_set>

namespace taper::proofs {
namespace {

void refuse_functions(const expr& term, std::unordered_set<unsigned>& seen) {
  if (!seen.insert(term.id()).second) {
    return;
  }
  if (const fn::Function* function = fn::applied_in(term);
      function != nullptr && function->name != "on_grid") {
    throw std::logic_error("a hypothesis applies " + std::string(function->name) +
                           "; only a contract or a named axiom may speak of it");
  }
  for (unsigned i = 0; i < term.num_args(); ++i) {
    refuse_functions(term.arg(i), seen);
  }
}

}  // namespace

expr Term::as(const z3::sort& sort) const {
  if (!term_) {
    return sort.is_int() && denominator(number_) == 1 ? sort.ctx().int_val(number_.str().c_str())
                                                      : numeral(sort.ctx(), number_);
  }
  return sort.is_real() && term_->is_int() ? z3::to_real(*term_) : *term_;
}

expr Lemma::Variable::in_range() const {
  const expr value = Term(symbol).as(symbol.ctx().real_sort());
  if (least && most && z3::eq(*least, *most)) {
    return value == *least;
  }
  std::vector<expr> sides;
  if (least) {
    sides.push_back(*least <= value);
  }
  if (most) {
    sides.push_back(value <= *most);
  }
  return conjunction(symbol.ctx(), sides);
}

expr Lemma::real(const std::string& name, const Bound& least, const Bound& most,
                 const std::string& meaning) {
  return ranged(symbol(name, context_->real_sort()), least, most, meaning);
}

expr Lemma::integer(const std::string& name, const Bound& least, const Bound& most,
                    const std::string& meaning) {
  return ranged(symbol(name, context_->int_sort()), least, most, meaning);
}

expr Lemma::defined(const std::string& name, const expr& value, const std::string& meaning) {
  expr variable = symbol(name, value.get_sort());
  if (value.is_arith()) {
    return ranged(variable, value, value, meaning);
  }
  restrict(variable == value, variable.to_string() + ": " + meaning);
  return variable;
}

expr Lemma::symbol(const std::string& name, const z3::sort& sort) {
  return function(name, {}, sort)();
}

z3::func_decl Lemma::function(const std::string& name, const std::vector<z3::sort>& domain,
                              const z3::sort& range) {
  if (fn::applied_in(context_->constant(name.c_str(), range)) != nullptr) {
    throw std::logic_error("a variable takes the name of the function " + name);
  }
  const int uses = ++name_uses_[name];
  const std::string unique = uses == 1 ? name : name + "." + std::to_string(uses);
  return declarations_.emplace_back(context_->function(
      unique.c_str(), static_cast<unsigned>(domain.size()), domain.data(), range));
}

expr Lemma::witness(const std::string& name, const z3::sort& sort, const spec::Rational& least,
                    const std::optional<spec::Rational>& most) {
  if (role_ != Role::axiom || (most && *most < least + (sort.is_int() ? 1 : 0))) {
    throw std::logic_error("a witness belongs to an axiom, and its range is not empty");
  }
  return variables_
      .emplace_back(Variable{.symbol = symbol(name, sort),
                             .least = number(least),
                             .most = most ? std::optional(number(*most)) : std::nullopt,
                             .is_witness = true})
      .symbol;
}

void Lemma::draw_as(const expr& variable, const expr& value) {
  for (Variable& known : variables_) {
    if (z3::eq(known.symbol, variable)) {
      known.drawn_as = value;
    }
  }
}

expr Lemma::ranged(const expr& symbol, const Bound& least, const Bound& most,
                   const std::string& meaning) {
  const auto end = [&](const Bound& bound) {
    return bound ? std::optional(number(*bound)) : std::nullopt;
  };
  restrict(variables_.emplace_back(Variable{symbol, end(least), end(most)}).in_range(),
           symbol.to_string() + ": " + meaning);
  return symbol;
}

void Lemma::restrict(const expr& hypothesis, std::string comment) {
  if (role_ != Role::axiom) {
    std::unordered_set<unsigned> seen;
    refuse_functions(hypothesis, seen);
  }
  hypotheses_.push_back({hypothesis, std::move(comment)});
}

}  // namespace taper::proofs
