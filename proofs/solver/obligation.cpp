#include "taper/proofs/solver/obligation.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/proofs/solver/script_writer.hpp"

namespace taper::proofs {
namespace {

// The theorem or its twin, in a context of its own.
struct Statement {
  Statement(const Obligation& obligation, Query query)
      : proof(context, obligation, query == Query::twin ? Lemma::Role::twin : Lemma::Role::theorem),
        writer(obligation, proof) {}

  z3::context context;
  Proof proof;
  ScriptWriter writer;
};

Basis basis_in(const Proof& proof) {
  Basis basis{{}, proof.axioms()};
  std::ranges::transform(proof.contracts(), std::back_inserter(basis.uses), &Obligation::id);
  return basis;
}

// `goals` is the script's (and true …).
std::string describe_counterexample(const Statement& stated, const expr& goals,
                                    const z3::model& model) {
  constexpr std::size_t most_shown = 8;
  std::string broken = "the conclusion";
  for (unsigned i = goals.num_args(); i-- > 1;) {
    if (model.eval(goals.arg(i), true).is_false()) {
      broken = stated.writer.goal_names().at(i - 1);
    }
  }
  if (const auto& own = stated.proof.lemma().evaluation()) {
    return fmt::format("Z3 finds that \"{}\" does not follow{}", broken, own->replay(model));
  }
  if (stated.writer.generalizes()) {
    const Outcome point = spot_check(stated.proof, 20);
    return fmt::format("Z3 finds that \"{}\" does not follow{}", broken,
                       point.passed || point.inconclusive ? "" : "; evaluated, " + point.detail);
  }
  std::string text = fmt::format("Z3 refutes \"{}\"", broken);
  const std::vector<z3::func_decl>& declarations = stated.proof.lemma().declarations();
  for (const z3::func_decl& declaration : declarations) {
    if (declarations.size() <= most_shown && declaration.is_const()) {
      const expr value = model.eval(declaration(), true);
      text +=
          fmt::format("\n  {} = {}", declaration.name().str(),
                      excerpt(value.is_arith() ? value.get_decimal_string(12) : value.to_string()));
    }
  }
  return text;
}

// Z3 reads the script's text, so an export is what was proved.
Outcome run_query(const Obligation& obligation, Statement& stated, Query query,
                  const SolverLimits& limits) {
  z3::solver solver(stated.context, obligation.logic.c_str());
  z3::params params(stated.context);
  params.set("rlimit", limits.resources);
  params.set("timeout", limits.milliseconds);
  // Z3's own handler is not thread-safe, and would turn Ctrl-C into `unknown`.
  params.set("ctrl_c", false);
  solver.set(params);
  const z3::expr_vector assertions = stated.context.parse_string(stated.writer.text(query).c_str());
  solver.add(assertions);
  const z3::check_result answer = solver.check();
  if (answer == z3::unknown) {
    return {false,
            fmt::format("Z3 answered unknown ({}) where {} was needed", solver.reason_unknown(),
                        expected_answer(query)),
            true};
  }
  if (answer == (query == Query::theorem ? z3::unsat : z3::sat)) {
    return {true, ""};
  }
  if (query == Query::theorem) {
    return {false, describe_counterexample(stated, assertions.back().arg(0), solver.get_model())};
  }
  return {false, query == Query::premises ? "the premises contradict each other"
                                          : "Z3 also proves the broken twin: " + obligation.twin};
}

Outcome refute_twin(const Obligation& obligation, const SolverLimits& limits) {
  Statement twin(obligation, Query::twin);
  Outcome outcome = run_query(obligation, twin, Query::twin, limits);
  // With uninterpreted functions, `sat` may only mean that a fact is missing.
  if (outcome.passed && twin.writer.generalizes() &&
      !is_false_somewhere(twin.proof.lemma()).value_or(true)) {
    return {false, "no random point confirms that the twin is false: " + obligation.twin, true};
  }
  return outcome;
}

Outcome prove_with_controls(const Obligation& obligation, Statement& theorem,
                            const SolverLimits& limits) {
  for (const Query query : all_queries) {
    Outcome outcome = query == Query::twin ? refute_twin(obligation, limits)
                                           : run_query(obligation, theorem, query, limits);
    if (!outcome.passed) {
      return outcome;
    }
  }
  // A whole kernel takes a tenth of a second at each point.
  const bool is_long = theorem.writer.text(Query::theorem).size() > 40'000;
  const Outcome points = spot_check(theorem.proof, is_long ? 3 : 30);
  if (!points.passed) {
    return {false, "Z3 answered unsat, but evaluation does not confirm it: " + points.detail,
            points.inconclusive};
  }
  return {true, fmt::format("unsat; premises satisfiable; twin refuted ({}){}{}", obligation.twin,
                            points.detail.empty() ? "" : "; ", points.detail)};
}

}  // namespace

void add(Obligations& all, Obligation obligation) {
  obligation.previous = all.empty() ? nullptr : std::make_shared<const Obligation>(all.back());
  all.push_back(std::move(obligation));
}

std::string at(std::string_view id, int kappa) { return fmt::format("{}-{}", id, kappa); }

void add_at(Obligations& all, int kappa, Obligation obligation) {
  obligation.id = at(obligation.id, kappa);
  obligation.parameters += fmt::format("kappa = {}", kappa);
  add(all, std::move(obligation));
}

Basis basis_of(const Obligation& obligation) {
  z3::context context;
  return basis_in(Proof(context, obligation, Lemma::Role::theorem));
}

Script script(const Obligation& obligation, Query query) {
  constexpr std::array<std::string_view, 3> suffixes = {"", ".premises", ".twin"};
  std::string name = obligation.id;
  std::ranges::replace(name, '/', '.');
  return {fmt::format("{}{}.smt2", name, suffixes.at(static_cast<std::size_t>(query))),
          Statement(obligation, query).writer.text(query)};
}

Outcome prove(const Obligation& obligation, const SolverLimits& limits) {
  Statement theorem(obligation, Query::theorem);
  Outcome outcome = prove_with_controls(obligation, theorem, limits);
  Basis basis = basis_in(theorem.proof);
  outcome.uses = std::move(basis.uses);
  outcome.axioms = std::move(basis.axioms);
  return outcome;
}

Check as_check(const Obligation& obligation) {
  return {obligation.id,
          Evidence::proof,
          obligation.statement,
          obligation.parameters,
          [obligation] { return prove(obligation); },
          obligation.axioms,
          obligation.is_small};
}

std::string solver_version() { return Z3_get_full_version(); }

}  // namespace taper::proofs
