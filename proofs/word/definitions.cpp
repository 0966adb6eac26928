#include "taper/proofs/word/definitions.hpp"

#include <unordered_map>

#include "taper/proofs/solver/functions.hpp"

namespace taper::proofs::word {
namespace {

using spec::rational_pow2;

bool applies(const expr& term, std::string_view name) {
  const fn::Function* function = fn::applied_in(term);
  return function != nullptr && function->name == name;
}

// The n of a term that is 2^n, or a product of such terms.
std::optional<expr> exponent_of(const expr& term) {
  if (applies(term, "two_to_the")) {
    return term.arg(0);
  }
  if (term.decl().decl_kind() != Z3_OP_MUL || term.num_args() != 2) {
    return std::nullopt;
  }
  const std::optional<expr> first = exponent_of(term.arg(0));
  const std::optional<expr> second = exponent_of(term.arg(1));
  return first && second ? std::optional(*first + *second) : std::nullopt;
}

class Unfolding {
 public:
  explicit Unfolding(const Exponents& exponents) : exponents_(exponents) {}

  expr operator()(const expr& term) {
    const auto found = done_.find(term.id());
    return found != done_.end() ? found->second
                                : done_.emplace(term.id(), unfold(term)).first->second;
  }

  std::vector<expr> exponents_fit;

 private:
  expr unfold(const expr& term) {
    if (applies(term, "trunc")) {
      return term.arg(1) * z3::to_real(floor_of(1 / value_of(term.arg(1)) * (*this)(term.arg(0))));
    }
    if (const std::optional<expr> n = exponent_of(term)) {
      return shifted(term.ctx().real_val(1), *n);
    }
    const Z3_decl_kind kind = term.decl().decl_kind();
    if ((kind == Z3_OP_MUL || kind == Z3_OP_DIV) && term.num_args() == 2) {
      if (const std::optional<expr> n = exponent_of(term.arg(1))) {
        return shifted((*this)(term.arg(0)), kind == Z3_OP_MUL ? *n : -*n);
      }
    }
    z3::expr_vector operands(term.ctx());
    for (unsigned i = 0; i < term.num_args(); ++i) {
      operands.push_back((*this)(term.arg(i)));
    }
    return operands.empty() ? term : term.decl()(operands);
  }

  // x · 2^n
  expr shifted(const expr& x, const expr& n) {
    const auto [base, bits, order] = exponents_;
    const int sign = order == Exponents::Order::down_from_low_bit ? -1 : 1;
    const expr count = (sign * (n - base)).simplify();
    exponents_fit.push_back(0 <= count && count < (1 << bits));
    expr result = rational_pow2(base) * x;
    for (int step = 0; step < bits; ++step) {
      const int weight =
          1 << (order == Exponents::Order::up_from_high_bit ? bits - 1 - step : step);
      result =
          z3::ite(z3::mod(count / weight, 2) == 1, rational_pow2(sign * weight) * result, result);
    }
    return result;
  }

  Exponents exponents_;
  std::unordered_map<unsigned, expr>
      done_;  // By the ids of parts of the formula, which outlives it.
};

}  // namespace

expr is_value_of(const expr& logarithm, const expr& value) {
  const expr x = logarithm.arg(0);
  const expr power = fn::pow2(value);
  if (applies(logarithm, "leading_zeros")) {
    return 2 * (x * power) >= 1 && x * power < 1;
  }
  if (applies(logarithm, "floor_log4")) {
    return x / (power * power) >= 1 && x / (power * power) < 4;
  }
  if (applies(logarithm, "boost")) {
    return value >= 0 && 64 * ((1 - x) * power) >= 1 && (value == 0 || 32 * ((1 - x) * power) < 1);
  }
  throw std::logic_error("the term is no whole logarithm");
}

expr as_conclusion(const expr& formula, const Exponents& exponents) {
  Unfolding unfolding(exponents);
  const expr unfolded = unfolding(formula);
  return conjunction(formula.ctx(), unfolding.exponents_fit) && unfolded;
}

expr as_hypothesis(const expr& formula, const Exponents& exponents) {
  Unfolding unfolding(exponents);
  const expr unfolded = unfolding(formula);
  return z3::implies(conjunction(formula.ctx(), unfolding.exponents_fit), unfolded);
}

}  // namespace taper::proofs::word
