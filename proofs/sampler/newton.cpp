// Lemma 16, on the kernel's own newton_step and newton_sqrt. Throughout, r = √x.
#include <fmt/format.h>

#include "taper/proofs/sampler/ideal.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/proofs/sampler/term_arithmetic.hpp"
#include "taper/proofs/solver/axioms.hpp"
#include "taper/proofs/solver/proof.hpp"

namespace taper::proofs {
namespace {

using spec::Rational;

Root any_argument(Lemma& lemma) {
  Root x = any_root(lemma, "x");
  lemma.given(1 <= x.square && x.square < 4);
  lemma.draw_as(x.root, 1 + x.root / 16);
  return x;
}

expr exact_step(const Root& x, const expr& t) {
  auto exact = TermArithmetic::exact(t.ctx());
  return impl::newton_step(exact, x.square, t);
}

// Any result that lemma-16/grid allows the shipped step.
expr any_next(Lemma& lemma, const expr& ulp, const Root& x, const expr& t) {
  const expr exact = ideal::newton_map(x.square, t);
  return lemma.real("next", exact - ulp, exact, "the next iterate, truncated");
}

Obligation above_root() {
  return {
      .id = "lemma-16/above-root",
      .statement = "Part 1: an exact step from t in [r, 2] stays in [r, t], where r is the root.",
      .parameters = "every kappa",
      .twin = "the step stays strictly above the root",
      .logic = "QF_NRA",
      .state =
          [](Lemma& lemma) {
            const Root x = any_argument(lemma);
            const expr t = lemma.real("t", x.root, 2, "the iterate, at or above the root");
            const expr next = exact_step(x, t);
            lemma.conclude((lemma.broken() ? x.root < next : x.root <= next) && next <= t,
                           "r <= F(t) <= t");
          },
      .axioms = {axioms::induction()}};
}

Obligation quadratic() {
  return {.id = "lemma-16/quadratic",
          .statement = "Part 2: an exact step takes the relative error e to at most e^2/2.",
          .parameters = "every kappa",
          .twin = "e^2/3",
          .logic = "QF_NRA",
          .state =
              [](Lemma& lemma) {
                const Root x = any_argument(lemma);
                const expr error = lemma.real("error", 0, 1, "the relative error (t - r) / r");
                const expr next = exact_step(x, x.root * (1 + error));
                lemma.conclude((next - x.root) / x.root <= error * error / (lemma.broken() ? 3 : 2),
                               "the next relative error is at most error^2 / 2");
              },
          .axioms = {axioms::induction()}};
}

Obligation step_on_grid() {
  return {
      .id = "lemma-16/grid",
      .statement =
          "From t on the grid, the shipped step gives Trunc(F(t)): the one point of the grid in "
          "(F(t) - ulp, F(t)]. That is in [1, 2] if F(t) is in [1, 2 + ulp).",
      .parameters = "every kappa",
      .twin = "the step is never more than half an ulp below F(t)",
      .logic = "QF_UFLRA",
      .state = [](Lemma& lemma) {
        const expr ulp = any_grid(lemma);
        const expr x = lemma.real("x", 1, 4, "the argument");
        const expr t = lemma.real("t", 1, 2, "the iterate");
        lemma.given(x < 4 && fn::on_grid(t, ulp));
        lemma.draw_as(t, fn::trunc(1 + (t - 1) / 3, ulp));
        auto arith = TermArithmetic::on_grid(ulp);
        const expr next = impl::newton_step(arith, x, t);
        const expr exact = ideal::newton_map(x, t);
        lemma.conclude(fn::on_grid(next, ulp) && exact - (lemma.broken() ? ulp / 2 : ulp) < next &&
                           next <= exact,
                       "the kernel's two truncations are the paper's one");
        lemma.conclude(
            z3::implies(1 <= exact && exact < 2 + ulp, between(1, next, 2) && arith.in_range()),
            "the iterate stays in [1, 2], and each operation in its range");
        lemma.prove_by([=](Proof& proof) {
          const expr quotient = fn::trunc(x / t, ulp);
          const expr mean = (t + quotient) / 2;
          proof.use(axioms::truncation(), {{"ulp", ulp}, {"x", x / t}});
          proof.use(axioms::truncation(), {{"ulp", ulp}, {"x", mean}});
          proof.use(axioms::grid_mean(), {{"ulp", ulp}, {"a", t}, {"b", quotient}});
          for (const int end : {1, 2}) {
            proof.use(axioms::grid_spacing(),
                      {{"ulp", ulp}, {"a", fn::trunc(mean, ulp)}, {"b", end}});
          }
        });
      }};
}

Obligation drift() {
  return {.id = "lemma-16/drift",
          .statement =
              "Part 3: if the truncated iterate is within 2 ulp of the exact one, it still is "
              "after a step that loses at most one ulp.",
          .parameters = "every kappa",
          .twin = "half an ulp in place of 2",
          .logic = "QF_NRA",
          .state =
              [](Lemma& lemma) {
                const expr ulp = any_ulp(lemma);
                const Root x = any_argument(lemma);
                const expr allowed = lemma.broken() ? ulp / 2 : 2 * ulp;
                const expr exact = lemma.real("exact", x.root, 2, "the exact iterate");
                const expr t = lemma.real("t", exact - allowed, exact + allowed, "truncated");
                lemma.conclude(near(any_next(lemma, ulp, x, t), exact_step(x, exact), allowed),
                               "the two iterates stay within 2 ulp");
              },
          .axioms = {axioms::induction()}};
}

Obligation first_step() {
  return {.id = "lemma-16/first-step",
          .statement = "A step from 2 that loses at most one ulp gives -ulp <= t - r <= 1/4.",
          .parameters = "every kappa",
          .twin = "1/5 in place of 1/4",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr ulp = any_ulp(lemma);
            const Root x = any_argument(lemma);
            const expr error = any_next(lemma, ulp, x, lemma.number(2)) - x.root;
            lemma.conclude(
                between(-ulp, error, lemma.number(Rational(1) / (lemma.broken() ? 5 : 4))),
                "-ulp <= t - r <= 1/4 after one step");
            lemma.conclude(1 <= x.root && x.root < 2, "the root is in [1, 2)");
          }};
}

Obligation later_step() {
  return {.id = "lemma-16/later-step",
          .statement =
              "A step that loses at most one ulp takes -ulp <= t - r <= max(w, ulp) to the same "
              "with w^2, for w <= 1/4.",
          .parameters = "every kappa",
          .twin = "at most half an ulp below the root",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr ulp = any_ulp(lemma);
            const Root x = any_argument(lemma);
            const expr w = lemma.real("w", 0, Rational(1) / 4, "2^(-2^i) after step i");
            const expr t = lemma.real("t", x.root - ulp, x.root + z3::max(w, ulp), "after step i");
            const expr error = any_next(lemma, ulp, x, t) - x.root;
            lemma.conclude(between(lemma.broken() ? -ulp / 2 : -ulp, error, z3::max(w * w, ulp)),
                           "-ulp <= t - r <= max(w^2, ulp) after step i + 1");
          }};
}

Obligation step_range() {
  return {.id = "lemma-16/range",
          .statement = "An exact step from t in [r - ulp, 2] lands in [1, 2 + ulp).",
          .parameters = "every kappa",
          .twin = "it never exceeds 2",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr ulp = any_ulp(lemma);
            lemma.given(ulp > 0);
            const Root x = any_argument(lemma);
            const expr t = lemma.real("t", x.root - ulp, 2, "the truncated iterate");
            const expr next = ideal::newton_map(x.square, t);
            lemma.conclude(1 <= next && (lemma.broken() ? next <= 2 : next < 2 + ulp),
                           "1 <= F(t) < 2 + ulp");
          }};
}

// Step i leaves an error of at most 2^(−2^i), or one ulp.
void use_newton_steps(Proof& proof, const expr& ulp, const expr& x) {
  const expr r = fn::sqrt(x);
  proof.use(axioms::square_root(), {{"x", x}});
  auto arith = TermArithmetic::on_grid(ulp);
  std::vector<expr> t = {arith.integer(2)};
  for (int i = 0; i < spec::ceil_log2(max_kappa); ++i) {
    t.push_back(impl::newton_step(arith, x, t[i]));
    proof.use("lemma-16/grid", {{"ulp", ulp}, {"x", x}, {"t", t[i]}});
    proof.use("lemma-16/range", {{"ulp", ulp}, {"x", x}, {"root_of_x", r}, {"t", t[i]}});
    Proof::Arguments step = {{"ulp", ulp}, {"x", x}, {"root_of_x", r}, {"next", t[i + 1]}};
    if (i > 0) {
      step.insert(step.end(), {{"t", t[i]}, {"w", spec::rational_pow2(-(1 << i))}});
    }
    proof.use(i == 0 ? "lemma-16/first-step" : "lemma-16/later-step", step);
  }
}

Obligation whole_loop() {
  return {
      .id = "lemma-16/loop",
      .statement =
          "For every x in [1, 4), the shipped newton_sqrt ends in [1, 2] and within 2^-kappa "
          "of sqrt x, and each of its operations stays in range.",
      .parameters = "even kappa up to 256",
      .twin = "the loop takes the steps of a quarter of kappa",
      .logic = "QF_LRA",
      .state = [](Lemma& lemma) {
        const expr ulp = any_grid(lemma);
        const expr x = lemma.real("x", 1, 4, "the argument");
        lemma.given(x < 4);
        // A κ that gives the same term as the one above it is covered by that one's ulp.
        std::vector<expr> results;
        for (int kappa = max_kappa; kappa >= min_kappa; kappa -= 2) {
          auto arith = TermArithmetic::on_grid(ulp, lemma.broken() ? kappa / 4 : kappa);
          const expr t = impl::newton_sqrt(arith, x);
          if (results.empty() || !z3::eq(t, results.back())) {
            lemma.conclude(
                z3::implies(ulp >= lemma.number(spec::rational_pow2(-kappa)),
                            near(t, fn::sqrt(x), ulp) && between(1, t, 2) && arith.in_range()),
                fmt::format("up to kappa = {}, newton_sqrt is within one ulp of the root", kappa));
            results.push_back(t);
          }
        }
        lemma.prove_by([=](Proof& proof) { use_newton_steps(proof, ulp, x); });
      }};
}

}  // namespace

void add_newton(Obligations& all) {
  for (const auto obligation : {above_root, quadratic, step_on_grid, drift, first_step, later_step,
                                step_range, whole_loop}) {
    add(all, obligation());
  }
}

}  // namespace taper::proofs
