#include "taper/proofs/solver/script_writer.hpp"

#include <fmt/format.h>

namespace taper::proofs {
namespace {

// A longer application or bit-vector gets a name, so that a kernel's steps are each written once.
constexpr std::size_t longest_unnamed = 16;

std::string query_comment(const Obligation& obligation, Query query) {
  switch (query) {
    case Query::theorem:
      return "; This script asks for a counterexample, so unsat proves the statement.\n";
    case Query::premises:
      return "; Control: the premises alone. sat shows that they can be met.\n";
    default:
      return "; Control: a broken twin, to which sat is a counterexample: " + obligation.twin +
             "\n";
  }
}

}  // namespace

std::string_view expected_answer(Query query) { return query == Query::theorem ? "unsat" : "sat"; }

ScriptWriter::ScriptWriter(const Obligation& obligation, const Proof& proof)
    : obligation_(&obligation),
      proof_(&proof),
      has_functions_(obligation.logic.find("UF") != std::string::npos),
      is_linear_(obligation.logic.find('N') == std::string::npos) {
  // Z3's printer is quadratic in the size of a term unless it is told to use one line.
  static const bool once = (z3::set_param("pp.single_line", true), true);
  static_cast<void>(once);

  for (const auto& [term, name] : proof.hidden()) {
    hidden_.emplace(term.id(), name);
  }
  for (const z3::func_decl& declaration : proof.lemma().declarations()) {
    body_ += obligation.relaxes_integers
                 ? fmt::format("(declare-fun {} () Real)\n", declaration.name().str())
                 : declaration.to_string() + "\n";
  }
  const auto premise = [&](const expr& formula, const std::string& comment) {
    const std::string text = write(formula);
    body_ += fmt::format("\n; {}\n(assert {})\n", comment, text);
  };
  for (const auto& [formula, comment] : proof.lemma().hypotheses()) {
    premise(formula, comment.empty() ? "Hypothesis." : "Hypothesis. " + comment);
  }
  for (const Lemma::Variable& witness : proof.witnesses()) {
    body_ += witness.symbol.decl().to_string() + "\n";
    premise(witness.in_range(), "Any point of the range over which an axiom has its condition.");
  }
  std::vector<Formula> goals;
  for (const auto& [guard, conditions, conclusions, source, is_axiom] : proof.instances()) {
    const std::string comment = fmt::format("{} {}", is_axiom ? "Axiom" : "Contract", source);
    if (conditions.is_true()) {
      premise(conclusions, comment);
      continue;
    }
    const expr met = named("conditions", rewritten(conditions).term, Naming::defined).term;
    premise(z3::implies(met, conclusions), comment);
    goals.push_back(
        {guard.is_true() ? met : z3::implies(guard, met), "the conditions of " + source});
  }
  std::string conditions;
  for (const Formula& goal : goals) {
    conditions += fmt::format("(assert {})\n", write(goal.formula));
  }
  premises_ =
      body_ + (goals.empty() ? "" : "\n; No instance is idle: its conditions hold.\n") + conditions;

  goals.insert(goals.begin(), proof.lemma().conclusions().begin(),
               proof.lemma().conclusions().end());
  std::string text = "\n(assert (not (and true\n";
  for (const auto& [formula, comment] : goals) {
    const bool concludes = goal_names_.size() < proof.lemma().conclusions().size();
    text += fmt::format("  ; {}. {}\n  {}\n", concludes ? "Conclusion" : "To discharge", comment,
                        write(formula));
    goal_names_.push_back(comment);
  }
  body_ += text + ")))\n";
}

std::string ScriptWriter::text(Query query) const {
  std::string text = fmt::format("; {}\n; Statement: {}\n; Parameters: {}\n", obligation_->id,
                                 obligation_->statement, obligation_->parameters);
  for (const Obligation* contract : proof_->contracts()) {
    text += fmt::format("; Uses {}: {}\n", contract->id, contract->statement);
  }
  for (const Axiom& axiom : proof_->axioms()) {
    text += fmt::format("; Axiom {}: {}\n", axiom.name, axiom.statement);
  }
  return fmt::format("{}{}(set-info :status {})\n(set-logic {})\n\n{}\n(check-sat)\n", text,
                     query_comment(*obligation_, query), expected_answer(query), obligation_->logic,
                     query == Query::premises ? premises_ : body_);
}

ScriptWriter::Written ScriptWriter::rewritten(const expr& term) {
  if (const auto found = written_.find(term.id()); found != written_.end()) {
    return found->second.second;
  }
  return written_.emplace(term.id(), std::pair(term, rewrite(term))).first->second.second;
}

ScriptWriter::Written ScriptWriter::rewrite(const expr& term) {
  if (hidden_.contains(term.id())) {
    generalizes_ = true;
    return named(hidden_.at(term.id()), term, Naming::hidden);
  }
  if (const std::optional<Written> as_real =
          obligation_->relaxes_integers ? relaxed(term) : std::nullopt) {
    return *as_real;
  }
  const fn::Function* function = fn::applied_in(term);
  if (function == nullptr && term.num_args() == 0) {
    return {term, 1};
  }
  z3::context& context = term.ctx();
  z3::expr_vector operands(context);
  std::size_t size = 1;
  unsigned unknowns = 0;
  for (unsigned i = 0; i < term.num_args(); ++i) {
    const Written operand = rewritten(term.arg(i));
    operands.push_back(operand.term);
    size = std::min(size + operand.size, longest_unnamed + 1);
    unknowns += operand.term.is_numeral() ? 0 : 1;
  }
  if (function != nullptr) {
    return application(term.decl(), function->meaning, operands, size);
  }
  const expr rebuilt = term.decl()(operands);
  // A linear logic wants each coefficient as one number. Z3 leaves x/0 as it is.
  if (term.is_arith() && unknowns == 0) {
    return {rebuilt.simplify(), 1};
  }
  const auto opaque = [&](const char* name, std::string_view meaning) {
    const z3::sort sort = term.get_sort();
    return application(context.function(name, sort, sort, sort), meaning, operands, size);
  };
  const Z3_decl_kind kind = term.decl().decl_kind();
  if (is_linear_ && kind == Z3_OP_MUL && unknowns > 1) {
    return opaque("times", "the exact product");
  }
  if (is_linear_ && kind == Z3_OP_DIV && !operands[1].is_numeral()) {
    return opaque("over", "the exact quotient");
  }
  // SMT-LIB's linear logics have no div or mod. For a positive divisor these are their values.
  if ((kind == Z3_OP_IDIV || kind == Z3_OP_MOD) && operands[1].is_numeral() &&
      value_of(operands[1]) > 0) {
    const expr quotient = floor_of(1 / value_of(operands[1]) * z3::to_real(operands[0]));
    return {kind == Z3_OP_IDIV ? quotient : operands[0] - operands[1] * quotient, size};
  }
  return term.is_bv() && size > longest_unnamed ? named("bits", rebuilt, Naming::defined)
                                                : Written{rebuilt, size};
}

ScriptWriter::Written ScriptWriter::application(const z3::func_decl& function,
                                                std::string_view meaning,
                                                const z3::expr_vector& operands, std::size_t size) {
  generalizes_ = true;
  const std::string name = function.name().str();
  const bool keeps_function = has_functions_ || function.is_const();
  if (declared_.insert(name).second) {
    body_ += fmt::format("\n; {}: {}.\n{}", name, meaning,
                         keeps_function ? function.to_string() + "\n" : "");
  }
  if (keeps_function && size <= longest_unnamed) {
    return {function(operands), size};
  }
  return named(name, function(operands), keeps_function ? Naming::defined : Naming::opaque);
}

ScriptWriter::Written ScriptWriter::named(const std::string& stem, const expr& term,
                                          Naming naming) {
  if (const auto found = names_.find(term.id()); found != names_.end()) {
    return {found->second.second, 1};
  }
  const std::string name = fmt::format("{}~{}", stem, names_.size() + 1);
  const z3::sort sort =
      obligation_->relaxes_integers && term.is_int() ? term.ctx().real_sort() : term.get_sort();
  const std::string text =
      naming == Naming::hidden ? "any value: the proof does not look inside" : term.to_string();
  body_ += naming == Naming::defined
               ? fmt::format("(define-fun {} () {} {})\n", name, sort.to_string(), text)
               : fmt::format("(declare-fun {} () {}) ; {}\n", name, sort.to_string(), text);
  const expr symbol = term.ctx().constant(name.c_str(), sort);
  names_.emplace(term.id(), std::pair(term, symbol));
  return {symbol, 1};
}

}  // namespace taper::proofs
