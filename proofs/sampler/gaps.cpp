// Three steps of the paper's proofs that do not hold as printed. Each obligation proves the repair,
// and its broken twin, which Z3 refutes, is the printed step or what that needs.
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/proofs/sampler/term_arithmetic.hpp"

namespace taper::proofs {
namespace {

Obligation lower_bound() {
  return {.id = "lemma-16/gap-lower-bound",
          .statement = "F(t) - r = (t - r)^2 / 2t, so a Newton step stays at or above the root r.",
          .parameters = "every kappa",
          .twin = "the printed step, which uses x/t <= r as a lower bound",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr r = lemma.real("r", 1, 2, "the square root of x");
            const expr t = lemma.real("t", r, 2, "the iterate, at or above the root");
            const expr quotient = r * r / t;
            lemma.conclude(quotient <= r, "x/t <= r, as the paper derives");
            if (lemma.broken()) {
              lemma.conclude((r + quotient) / 2 >= (r + r) / 2,
                             "x/t may be replaced by r in a lower bound");
            }
            lemma.conclude(
                (t + quotient) / 2 - r == (t - r) * (t - r) / (2 * t) && (t + quotient) / 2 >= r,
                "F(t) - r = (t - r)^2 / 2t, which is not negative");
          }};
}

Obligation halved_drift() {
  return {.id = "lemma-16/gap-halved-drift",
          .statement =
              "Half the drift is at most 2^-kappa, and with that the induction of part 3 closes.",
          .parameters = "every kappa",
          .twin = "the printed step, with 2^(-kappa-1)",
          .logic = "QF_LRA",
          .state = [](Lemma& lemma) {
            const expr ulp = any_ulp(lemma);
            const expr drift =
                lemma.real("drift", 0, 2 * ulp, "between the iterates, by the hypothesis");
            const expr moved =
                lemma.real("moved", 0, drift / 2, "between their images, as |F'| <= 1/2");
            const expr lost = lemma.real("lost", 0, ulp, "what the truncation loses");
            lemma.conclude(moved <= (lemma.broken() ? ulp / 2 : ulp),
                           "half of 2^(1-kappa) is 2^-kappa");
            lemma.conclude(moved + lost <= 2 * ulp, "the induction closes");
          }};
}

Obligation root_near_zero() {
  return {.id = "claim-1/gap-root-near-zero",
          .statement =
              "|sqrt a - sqrt b| <= sqrt |a - b|, which bounds the radius's change near u1 = 1.",
          .parameters = "every kappa",
          .twin = "the root has a bounded slope, as the printed step needs",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr most = lemma.real("R", 1, Lemma::unbounded, "an upper bound on the radius");
            const expr a = lemma.real("a", 0, most, "one radius");
            const expr b = lemma.real("b", 0, a, "a smaller one");
            const expr difference = a * a - b * b;
            lemma.conclude(
                lemma.broken() ? a - b <= most * difference : (a - b) * (a - b) <= difference,
                "the roots differ by at most the root of the difference");
          }};
}

}  // namespace

void add_sampler_gaps(Obligations& all) {
  for (const auto obligation : {lower_bound, halved_drift, root_near_zero}) {
    add(all, obligation());
  }
}

}  // namespace taper::proofs
