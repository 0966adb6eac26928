#include "taper/proofs/obligation.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "taper/params/error.hpp"
#include "taper/proofs/lemma.hpp"

namespace taper::proofs {
namespace {

constexpr std::string_view unknown_answer = "Z3 answered unknown";

// Z3's printer is quadratic in the size of a term unless it is told to use one line.
z3::context& configured(z3::context& context) {
  static const bool once = (z3::set_param("pp.single_line", true), true);
  static_cast<void>(once);
  return context;
}

Lemma stated(const Obligation& obligation, z3::context& context, Query query) {
  Lemma lemma(configured(context), query == Query::twin);
  obligation.state(lemma);
  if (lemma.conclusions().empty()) {
    throw std::logic_error(obligation.id + " concludes nothing");
  }
  return lemma;
}

std::string_view expected_answer(Query query) { return query == Query::theorem ? "unsat" : "sat"; }

std::string heading(const Obligation& obligation, Query query) {
  std::string text = fmt::format("; {}\n; Statement: {}\n; Parameters: {}\n", obligation.id,
                                 obligation.statement, obligation.parameters);
  for (const Axiom& axiom : obligation.axioms) {
    text += fmt::format("; Axiom {}: {}\n", axiom.name, axiom.statement);
  }
  switch (query) {
    case Query::theorem:
      return text + "; This script asks for a counterexample, so unsat proves the statement.\n";
    case Query::premises:
      return text + "; Control: the premises alone. sat shows that they can be met.\n";
    default:
      return text +
             "; Control: a broken twin, to which sat is a counterexample: " + obligation.twin +
             "\n";
  }
}

std::string script_text(const Obligation& obligation, const Lemma& lemma, Query query) {
  std::string text = heading(obligation, query);
  text += fmt::format("(set-info :status {})\n(set-logic {})\n\n", expected_answer(query),
                      obligation.logic);
  for (const z3::func_decl& declaration : lemma.declarations()) {
    text += declaration.to_string() + "\n";
  }
  for (const auto& [formula, comment] : lemma.premises()) {
    text += fmt::format("\n; Premise. {}\n(assert {})\n", comment, formula.to_string());
  }
  if (query != Query::premises) {
    text += "\n(assert (not (and true\n";
    for (const auto& [formula, comment] : lemma.conclusions()) {
      text += fmt::format("  ; Conclusion. {}\n  {}\n", comment, formula.to_string());
    }
    text += ")))\n";
  }
  return text + "\n(check-sat)\n";
}

std::string describe_counterexample(const Lemma& lemma, const z3::model& model) {
  constexpr std::size_t most_shown = 8;
  const auto& goals = lemma.conclusions();
  const auto broken = std::ranges::find_if(
      goals, [&](const auto& goal) { return model.eval(goal.formula, true).is_false(); });
  std::string text =
      fmt::format("Z3 refutes \"{}\"", broken == goals.end() ? "the conclusion" : broken->comment);
  if (lemma.declarations().size() <= most_shown) {
    for (const z3::func_decl& declaration : lemma.declarations()) {
      if (declaration.is_const()) {
        const expr value = model.eval(declaration(), true);
        text += fmt::format(
            "\n  {} = {}", declaration.name().str(),
            excerpt(value.is_arith() ? value.get_decimal_string(12) : value.to_string()));
      }
    }
  }
  return text;
}

// What went wrong, or nothing. Z3 reads the script's text, so an export is what was proved.
std::string run_query(const Obligation& obligation, const Lemma& lemma, Query query,
                      const std::string& text, const SolverLimits& limits) {
  z3::solver solver(lemma.context(), obligation.logic.c_str());
  z3::params params(lemma.context());
  params.set("rlimit", limits.resources);
  params.set("timeout", limits.milliseconds);
  solver.set(params);
  solver.add(lemma.context().parse_string(text.c_str()));
  const z3::check_result answer = solver.check();
  if (answer == z3::unknown) {
    return fmt::format("{} ({}) where {} was needed", unknown_answer, solver.reason_unknown(),
                       expected_answer(query));
  }
  if (query == Query::theorem) {
    return answer == z3::unsat ? "" : describe_counterexample(lemma, solver.get_model());
  }
  if (answer == z3::sat) {
    return "";
  }
  return query == Query::premises ? "the premises contradict each other"
                                  : "Z3 also proves the broken twin: " + obligation.twin;
}

}  // namespace

Script script(const Obligation& obligation, Query query) {
  constexpr std::array<std::string_view, 3> suffixes = {"", ".premises", ".twin"};
  std::string name = obligation.id;
  std::ranges::replace(name, '/', '.');
  z3::context context;
  return {fmt::format("{}{}.smt2", name, suffixes.at(static_cast<std::size_t>(query))),
          script_text(obligation, stated(obligation, context, query), query)};
}

Outcome prove(const Obligation& obligation, const SolverLimits& limits) {
  z3::context context;
  const Lemma lemma = stated(obligation, context, Query::theorem);
  const Lemma twin = stated(obligation, context, Query::twin);
  bool is_long = false;
  for (const Query query : all_queries) {
    const Lemma& asked = query == Query::twin ? twin : lemma;
    const std::string text = script_text(obligation, asked, query);
    is_long = is_long || text.size() > 8'000;
    const std::string fault = run_query(obligation, asked, query, text, limits);
    if (!fault.empty()) {
      return {false, fault, fault.starts_with(unknown_answer)};
    }
  }
  // A polynomial of degree 256 takes a fifth of a second at each point.
  const Outcome points = spot_check(lemma, is_long ? 3 : 50);
  if (!points.passed) {
    return {false, "Z3 answered unsat, but evaluation does not confirm it: " + points.detail};
  }
  return {true, fmt::format("unsat; premises satisfiable; twin refuted ({}){}{}", obligation.twin,
                            points.detail.empty() ? "" : "; ", points.detail)};
}

Check as_check(const Obligation& obligation) {
  return {obligation.id,
          Evidence::proof,
          obligation.statement,
          obligation.parameters,
          [obligation] { return prove(obligation); },
          obligation.axioms};
}

std::string solver_version() { return Z3_get_full_version(); }

}  // namespace taper::proofs
