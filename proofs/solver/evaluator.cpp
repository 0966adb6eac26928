#include "taper/proofs/solver/evaluator.hpp"

#include <algorithm>
#include <numeric>

namespace taper::proofs {
namespace {

using spec::Interval;
using spec::Rational;
using Enclosures = std::span<const Interval>;

Interval truth(bool certain, bool possible) { return {certain ? 1 : 0, possible ? 1 : 0}; }
Interval negation(const Interval& a) { return Rational(1) - a; }
Interval both(const Interval& a, const Interval& b) { return a * b; }
Interval either(const Interval& a, const Interval& b) {
  return negation(both(negation(a), negation(b)));
}
Interval at_most(const Interval& a, const Interval& b) { return truth(a.hi <= b.lo, a.lo <= b.hi); }
Interval equal(const Interval& a, const Interval& b) { return both(at_most(a, b), at_most(b, a)); }
Interval floors(const Interval& a) { return {spec::floor(a.lo), spec::floor(a.hi)}; }

template <class Join>
Interval joined(Enclosures x, Join join) {
  return std::accumulate(x.begin() + 1, x.end(), x.front(), join);
}

// Whole division is by positive numbers only, where SMT-LIB rounds down.
Interval operate(const z3::func_decl& operation, Enclosures x) {
  switch (operation.decl_kind()) {
    case Z3_OP_TRUE:
      return Rational(1);
    case Z3_OP_FALSE:
      return Rational(0);
    case Z3_OP_NOT:
      return negation(x[0]);
    case Z3_OP_AND:
      return joined(x, both);
    case Z3_OP_OR:
      return joined(x, either);
    case Z3_OP_IMPLIES:
      return either(negation(x[0]), x[1]);
    case Z3_OP_EQ:
      return equal(x[0], x[1]);
    case Z3_OP_DISTINCT:
      return negation(equal(x[0], x[1]));
    case Z3_OP_LE:
      return at_most(x[0], x[1]);
    case Z3_OP_GE:
      return at_most(x[1], x[0]);
    case Z3_OP_LT:
      return negation(at_most(x[1], x[0]));
    case Z3_OP_GT:
      return negation(at_most(x[0], x[1]));
    case Z3_OP_ADD:
      return joined(x, std::plus<>());
    case Z3_OP_SUB:
      return joined(x, std::minus<>());
    case Z3_OP_UMINUS:
      return Rational(0) - x[0];
    case Z3_OP_MUL:
      return joined(x, std::multiplies<>());
    case Z3_OP_DIV:
      return x[0] / x[1];
    case Z3_OP_IDIV:
      return floors(x[0] / x[1]);
    case Z3_OP_MOD:
      return x[0] - x[1] * floors(x[0] / x[1]);
    case Z3_OP_TO_REAL:
      return x[0];
    case Z3_OP_TO_INT:
      return floors(x[0]);
    default:
      throw std::logic_error("cannot evaluate " + operation.name().str());
  }
}

}  // namespace

void Evaluator::set(const expr& symbol, const Rational& value) {
  known_.insert_or_assign(symbol.id(), std::pair(symbol, Value(value)));
}

Evaluator::Value Evaluator::operator()(const expr& term) {
  if (const auto found = known_.find(term.id()); found != known_.end()) {
    return found->second.second;
  }
  Value value = compute(term);
  if (!value && term.is_bool()) {
    value = truth(false, true);
  } else if (value && value->lo != value->hi) {
    value = spec::round_outward(*value, fn::enclosure_bits);
  }
  known_.emplace(term.id(), std::pair(term, value));
  return value;
}

bool Evaluator::is_true(const expr& formula) {
  const Value value = (*this)(formula);
  return value && value->lo == 1;
}

Evaluator::Value Evaluator::compute(const expr& term) {
  if (term.is_numeral()) {
    return value_of(term);
  }
  if (term.is_ite()) {
    const bool first = is_true(term.arg(0));
    return first || is_false(term.arg(0)) ? (*this)(term.arg(first ? 1 : 2)) : std::nullopt;
  }
  std::vector<Interval> operands;
  for (unsigned i = 0; i < term.num_args(); ++i) {
    Value operand = (*this)(term.arg(i));
    if (!operand) {
      return std::nullopt;
    }
    operands.push_back(std::move(*operand));
  }
  try {
    const fn::Function* function = fn::applied_in(term);
    return function != nullptr ? function->enclose(operands) : operate(term.decl(), operands);
  } catch (const std::domain_error&) {
    return std::nullopt;
  }
}

}  // namespace taper::proofs
