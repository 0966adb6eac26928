#include "taper/proofs/solver/terms.hpp"

namespace taper::proofs {

// SMT-LIB's `and` takes two operands or more.
expr conjunction(z3::context& context, const std::vector<expr>& formulas) {
  if (formulas.size() < 2) {
    return formulas.empty() ? context.bool_val(true) : formulas.front();
  }
  z3::expr_vector all(context);
  for (const expr& formula : formulas) {
    all.push_back(formula);
  }
  return z3::mk_and(all);
}

expr replaced(expr formula, const expr& term, const expr& value) {
  z3::expr_vector terms(term.ctx());
  z3::expr_vector values(term.ctx());
  terms.push_back(term);
  values.push_back(value);
  return formula.substitute(terms, values);
}

expr power_of(const expr& base, int exponent) {
  if (exponent <= 1) {
    return exponent == 0 ? base.ctx().real_val(1) : base;
  }
  const expr root = power_of(base, exponent / 2);
  return exponent % 2 == 0 ? root * root : root * root * base;
}

expr polynomial(const spec::Polynomial& p, const expr& x) {
  z3::expr_vector terms(x.ctx());
  terms.push_back(numeral(x.ctx(), p.empty() ? 0 : p.front()));
  for (std::size_t j = 1; j < p.size(); ++j) {
    if (p[j] != 0) {
      terms.push_back(p[j] * power_of(x, static_cast<int>(j)));
    }
  }
  return terms.size() == 1 ? terms[0] : z3::sum(terms);
}

}  // namespace taper::proofs
