// Writes integers as reals, which can only make a theorem harder to prove. Z3 then needs no search
// among integers, which on words of 64 bits seldom ends; the proof says where integers matter.
#include <fmt/format.h>

#include "taper/proofs/solver/linear_form.hpp"
#include "taper/proofs/solver/script_writer.hpp"

namespace taper::proofs {

// Absent where the term is written as in any script.
std::optional<ScriptWriter::Written> ScriptWriter::relaxed(const expr& term) {
  generalizes_ = true;
  z3::context& context = term.ctx();
  if (term.is_numeral()) {
    return Written{numeral(context, value_of(term)), 1};
  }
  const auto operand = [&](unsigned i) { return real(term.arg(i)); };
  const auto compared = [&](Z3_ast (*relation)(Z3_context, Z3_ast, Z3_ast)) {
    const expr left = operand(0);
    const expr right = operand(1);
    return Written{{context, relation(context, left, right)}, 1};
  };
  switch (term.decl().decl_kind()) {
    case Z3_OP_UNINTERPRETED:
      return term.is_const() && term.is_arith()
                 ? std::optional(Written{context.real_const(term.decl().name().str().c_str()), 1})
                 : std::nullopt;
    case Z3_OP_TO_REAL:
      return rewritten(term.arg(0));
    case Z3_OP_ADD:
    case Z3_OP_SUB:
    case Z3_OP_UMINUS:
    case Z3_OP_MUL:
      return Written{multiplied_out(term), 1};
    case Z3_OP_IDIV:
    case Z3_OP_MOD:
      return Written{divided(term), 1};
    case Z3_OP_ITE: {
      const expr condition = operand(0);
      const expr first = operand(1);
      return named("choice", z3::ite(condition, first, operand(2)), Naming::defined);
    }
    case Z3_OP_EQ:
      return compared(Z3_mk_eq);
    case Z3_OP_LE:
      return compared(Z3_mk_le);
    case Z3_OP_LT:
      return compared(Z3_mk_lt);
    case Z3_OP_GE:
      return compared(Z3_mk_ge);
    case Z3_OP_GT:
      return compared(Z3_mk_gt);
    default:
      break;
  }
  if (term.is_int() || (term.num_args() > 0 && term.arg(0).is_int())) {
    throw std::logic_error("no real form of " + term.decl().name().str());
  }
  return std::nullopt;
}

expr ScriptWriter::multiplied_out(const expr& term) {
  z3::context& context = term.ctx();
  const auto is_hidden = [&](const expr& part) { return hidden_.contains(part.id()); };
  z3::expr_vector parts(context);
  for (const auto& [factor, atom] : linear_form(term, is_hidden)) {
    if (!atom) {
      parts.push_back(numeral(context, factor));
      continue;
    }
    // A product of atoms is its own linear form, and is opaque.
    const bool is_product = atom->decl().decl_kind() == Z3_OP_MUL && !is_hidden(*atom);
    const expr left = real(is_product ? atom->arg(0) : *atom);
    const expr value =
        is_product ? named("times", left * real(atom->arg(1)), Naming::opaque).term : left;
    parts.push_back(factor == 1 ? value : factor * value);
  }
  return parts.size() == 1 ? parts[0] : z3::sum(parts);
}

// An integer's quotient and remainder meet the assertion, whatever it is, so that is no premise.
expr ScriptWriter::divided(const expr& term) {
  const expr dividend = real(term.arg(0));
  const spec::Rational divisor = value_of(term.arg(1));
  if (divisor <= 0) {
    throw std::logic_error("a divisor is not positive");
  }
  const expr key = dividend / numeral(term.ctx(), divisor);
  const bool is_new = !names_.contains(key.id());
  const expr quotient = named("floor", key, Naming::opaque).term;
  const expr rest = named("remainder", dividend - divisor * quotient, Naming::opaque).term;
  if (is_new) {
    body_ += fmt::format(
        "(assert {})\n",
        (dividend == divisor * quotient + rest && between(0, rest, divisor - 1)).to_string());
  }
  return term.decl().decl_kind() == Z3_OP_IDIV ? quotient : rest;
}

}  // namespace taper::proofs
