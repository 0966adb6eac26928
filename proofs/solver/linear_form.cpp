#include "taper/proofs/solver/linear_form.hpp"

namespace taper::proofs {
namespace {

// A choice between two numbers stays linear in the other factor.
expr product_of(const expr& x, const expr& y, const IsAtom& is_hidden) {
  for (const auto& [choice, other] : {std::pair(x, y), {y, x}}) {
    if (choice.is_ite() && !is_hidden(choice) && choice.arg(1).is_numeral() &&
        choice.arg(2).is_numeral()) {
      return z3::ite(choice.arg(0), choice.arg(1) * other, choice.arg(2) * other);
    }
  }
  return x.id() < y.id() ? x * y : y * x;
}

bool is_low_bits_of_variable(const expr& term) {
  return term.decl().decl_kind() == Z3_OP_MOD &&
         (term.arg(0).is_const() || is_low_bits_of_variable(term.arg(0)));
}

// Products with a variable and with its low bits then have the same atoms.
std::vector<Multiple> factor_form(const expr& term, const IsAtom& is_hidden) {
  std::vector<Multiple> form;
  for (const auto& [factor, atom] : linear_form(term, is_hidden)) {
    if (!atom || !is_low_bits_of_variable(*atom) || is_hidden(*atom)) {
      form.push_back({factor, atom});
      continue;
    }
    for (const auto& [weight, part] :
         factor_form(atom->arg(0) - atom->arg(1) * (atom->arg(0) / atom->arg(1)), is_hidden)) {
      form.push_back({factor * weight, part});
    }
  }
  return form;
}

Multiple times(const Multiple& a, const Multiple& b, const IsAtom& is_hidden) {
  if (a.atom.has_value() && b.atom.has_value()) {
    return {a.factor * b.factor, product_of(a.atom.value(), b.atom.value(), is_hidden)};
  }
  return {a.factor * b.factor, a.atom ? a.atom : b.atom};
}

std::vector<Multiple> product_form(const expr& term, const IsAtom& is_hidden) {
  if (term.num_args() != 2) {
    throw std::logic_error("a product has more than two factors");
  }
  std::vector<Multiple> form;
  const std::vector<Multiple> right = factor_form(term.arg(1), is_hidden);
  for (const Multiple& a : factor_form(term.arg(0), is_hidden)) {
    for (const Multiple& b : right) {
      form.push_back(times(a, b, is_hidden));
    }
  }
  return form;
}

}  // namespace

std::vector<Multiple> linear_form(const expr& term, const IsAtom& is_hidden) {
  if (term.is_numeral()) {
    return {{value_of(term), std::nullopt}};
  }
  const Z3_decl_kind kind = is_hidden(term) ? Z3_OP_UNINTERPRETED : term.decl().decl_kind();
  std::vector<Multiple> form;
  if (kind == Z3_OP_ADD || kind == Z3_OP_SUB || kind == Z3_OP_UMINUS || kind == Z3_OP_TO_REAL) {
    for (unsigned i = 0; i < term.num_args(); ++i) {
      const bool is_taken = kind == Z3_OP_UMINUS || (kind == Z3_OP_SUB && i > 0);
      for (const auto& [factor, atom] : linear_form(term.arg(i), is_hidden)) {
        form.push_back({is_taken ? -factor : factor, atom});
      }
    }
    return form;
  }
  if (kind == Z3_OP_MUL) {
    return product_form(term, is_hidden);
  }
  form.push_back({1, term});
  return form;
}

}  // namespace taper::proofs
