// Lemmas 14 and 15 for every degree. Z3 proves the step from one degree to the next, and Coq the
// whole. No other proof uses these.
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/proofs/solver/axioms.hpp"

namespace taper::proofs {
namespace {

using spec::Rational;
using spec::rational_pow2;

// The error's slope is p' + 1/(1−y). Times 1 − y, for the polynomial of degree n, it is y^n.
Obligation ln_induction() {
  return {
      .id = "lemma-14/induction",
      .statement =
          "For the Taylor polynomial p of ln(1-y) of any degree n, and y in [0, 1/2]: 1 + (1-y) p' "
          "= y^n <= 2^-n. So the error's slope is at most 2^(1-n), and the error at most 2^-n.",
      .parameters = "every kappa",
      .twin = "each term divides the bound by 3, not 2",
      .logic = "QF_NRA",
      .state =
          [](Lemma& lemma) {
            const expr y = lemma.real("y", 0, Rational(1) / 2, "1 - x");
            const auto invariant = [&](const expr& slope, const expr& power, const expr& bound) {
              return 1 + (1 - y) * slope == power && between(lemma.number(0), power, bound);
            };
            lemma.conclude(invariant(lemma.number(0), lemma.number(1), lemma.number(1)),
                           "degree 0, where p = 0");
            const expr bound = lemma.real("bound", 0, 1, "2^-n");
            const expr power = lemma.real("power", 0, bound, "y^n, at most 2^-n by the hypothesis");
            const expr slope = (power - 1) / (1 - y);  // The hypothesis, solved for p'.
            lemma.conclude(invariant(slope - power, power * y, bound / (lemma.broken() ? 3 : 2)),
                           "degree n+1, whose new term -y^(n+1)/(n+1) has the slope -y^n");
            lemma.conclude(near(slope + 1 / (1 - y), lemma.number(0), 2 * bound),
                           "the error's slope is at most 2^(1-n)");
          },
      .axioms = {axioms::taylor_series()}};
}

// With t the last term of p, the next is −t x² / ((n+1)(n+2)), whose second derivative is −t.
Obligation cos_induction() {
  return {.id = "lemma-15/induction",
          .statement =
              "For the Taylor polynomial p of cos, p'' + p stays equal to p's last term, as it is "
              "for p = 1. So at degree kappa the error on [0, 2 pi] is at most R = (2 "
              "pi)^(kappa+2) / (kappa+2)!.",
          .parameters = "every even kappa",
          .twin = "a factor of the factorial is off by one",
          .logic = "QF_NRA",
          .state =
              [](Lemma& lemma) {
                const expr n = lemma.real("n", 0, Lemma::unbounded, "the degree of p");
                const expr x = lemma.real("x", 0, Lemma::unbounded, "the angle");
                const expr last = lemma.real("last", Lemma::unbounded, Lemma::unbounded,
                                             "p's last term, +-x^n/n!");
                const expr p = lemma.real("p", Lemma::unbounded, Lemma::unbounded, "p(x)");
                const expr curvature = last - p;  // The hypothesis, solved for p''.
                const expr next_over_x2 = -last / ((n + 1) * (n + (lemma.broken() ? 3 : 2)));
                const expr next = next_over_x2 * x * x;
                const expr next_curvature = (n + 2) * (n + 1) * next_over_x2;
                lemma.conclude((curvature + next_curvature) + (p + next) == next,
                               "after one more term, p'' + p is the new last term");
              },
          .axioms = {axioms::taylor_series()}};
}

Obligation cos_constant() {
  return {.id = "lemma-15/constant",
          .statement =
              "R = (2 pi)^(kappa+2) / (kappa+2)! is at most 2^(13-kappa) for every even kappa >= "
              "8, and at most 2^-kappa from kappa = 28.",
          .parameters = "every even kappa >= 8",
          .twin = "R <= 2^-kappa already at kappa = 26",
          .logic = "QF_NRA",
          .state =
              [](Lemma& lemma) {
                const expr turn_squared = lemma.number(spec::full_turn_squared_bound());
                const auto scaled_remainder = [&](int kappa) {
                  return power_of(turn_squared, kappa / 2 + 1) /
                         lemma.number(Rational(spec::factorial(kappa + 2))) *
                         lemma.number(rational_pow2(kappa));
                };
                lemma.conclude(scaled_remainder(8) <= 8192 && scaled_remainder(10) <= 8192,
                               "2^kappa R <= 2^13 at kappa = 8 and 10");
                lemma.conclude(scaled_remainder(lemma.broken() ? 26 : 28) <= 1,
                               "2^kappa R <= 1 at kappa = 28");
                const expr kappa = lemma.real("kappa", 10, Lemma::unbounded, "the degree");
                const expr scaled = lemma.real("scaled", 0, Lemma::unbounded, "2^kappa R");
                lemma.conclude(4 * scaled * turn_squared / ((kappa + 3) * (kappa + 4)) <= scaled,
                               "2^kappa R does not grow from kappa to kappa + 2");
              },
          .axioms = {axioms::induction(), axioms::pi_bound()}};
}

}  // namespace

void add_taylor(Obligations& all) {
  for (const auto obligation : {ln_induction, cos_induction, cos_constant}) {
    add(all, obligation());
  }
}

}  // namespace taper::proofs
