#include "taper/proofs/lemma.hpp"

namespace taper::proofs {

expr Lemma::number(const Term& value) const {
  return value.term_ ? *value.term_ : context_->real_val(value.number_.str().c_str());
}

expr Lemma::real(const std::string& name, const Bound& least, const Bound& most,
                 const std::string& meaning) {
  return ranged(symbol(name, context_->real_sort()), least, most, meaning);
}

expr Lemma::integer(const std::string& name, const Bound& least, const Bound& most,
                    const std::string& meaning) {
  return ranged(symbol(name, context_->int_sort()), least, most, meaning);
}

expr Lemma::symbol(const std::string& name, const z3::sort& sort) {
  return function(name, {}, sort)();
}

z3::func_decl Lemma::function(const std::string& name, const std::vector<z3::sort>& domain,
                              const z3::sort& range) {
  const int uses = ++name_uses_[name];
  const std::string unique = uses == 1 ? name : name + "." + std::to_string(uses);
  return declarations_.emplace_back(context_->function(
      unique.c_str(), static_cast<unsigned>(domain.size()), domain.data(), range));
}

expr Lemma::ranged(const expr& symbol, const Bound& least, const Bound& most,
                   const std::string& meaning) {
  Variable variable{symbol, {}, {}};
  const expr value = symbol.is_int() ? z3::to_real(symbol) : symbol;
  z3::expr_vector range(*context_);
  if (least) {
    range.push_back(variable.least.emplace(number(*least)) <= value);
  }
  if (most) {
    range.push_back(value <= variable.most.emplace(number(*most)));
  }
  assume(range.empty() ? context_->bool_val(true) : z3::mk_and(range),
         symbol.to_string() + ": " + meaning);
  variables_.push_back(variable);
  return symbol;
}

expr power_of(const expr& base, int exponent) {
  if (exponent <= 1) {
    return exponent == 0 ? base.ctx().real_val(1) : base;
  }
  const expr root = power_of(base, exponent / 2);
  return exponent % 2 == 0 ? root * root : root * root * base;
}

}  // namespace taper::proofs
