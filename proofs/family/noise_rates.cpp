// The arithmetic of Corollaries 6 to 8: which noise rate α = σ/q Construction 3 asks of LWE. Sizes
// are given by their logarithms, so that n = λ^c is a product.
#include "taper/proofs/family/family.hpp"
#include "taper/proofs/solver/proof.hpp"

namespace taper::proofs {
namespace {

// Construction 3 has q = 4Bλ and B = σκ, so 1/α = 4κλ whatever σ is.
struct NoiseRate {
  explicit NoiseRate(Lemma& lemma)
      : log_lambda(lemma.real("log_lambda", 1, Lemma::unbounded, "log lambda")),
        log_kappa(lemma.real("log_kappa", 0, log_lambda - 2, "4 kappa <= lambda, from 2^9 on")),
        c(lemma.real("c", 1, Lemma::unbounded, "n = lambda^c")) {}

  expr log_n() const { return c * log_lambda; }
  expr log_of_inverse() const { return 2 + log_kappa + log_lambda; }
  Proof::Arguments with(const expr& epsilon) const {
    return {{"log_lambda", log_lambda}, {"log_kappa", log_kappa}, {"c", c}, {"epsilon", epsilon}};
  }

  expr log_lambda;
  expr log_kappa;
  expr c;
};

expr any_epsilon(Lemma& lemma, const NoiseRate& rate) {
  expr epsilon = lemma.real("epsilon", 0, Lemma::unbounded, "the assumed rate is n^-epsilon");
  lemma.given(lemma.broken() ? epsilon == 0 : rate.c * epsilon >= 2);
  return epsilon;
}

Obligation positive_epsilon() {
  return {.id = "corollary-6/gap-positive-epsilon",
          .statement =
              "Construction 3's noise rate is 1 / 4 kappa lambda. For any epsilon > 0 that is at "
              "least n^-epsilon, once n = lambda^c with c >= 2/epsilon.",
          .parameters = "every lambda with 4 kappa <= lambda",
          .twin = "the printed statement's epsilon = 0, with any c",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const NoiseRate rate(lemma);
            lemma.conclude(rate.log_of_inverse() <= any_epsilon(lemma, rate) * rate.log_n(),
                           "the construction has as much noise as is assumed");
          }};
}

Obligation approximation_factor() {
  return {.id = "corollary-8/factor",
          .statement =
              "With that c, the factor n/alpha that the cited reductions ask of GapSVP is at most "
              "n^(1+epsilon), and above n.",
          .parameters = "every lambda with 4 kappa <= lambda",
          .twin = "the printed statement's epsilon = 0, with any c",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const NoiseRate rate(lemma);
            const expr epsilon = any_epsilon(lemma, rate);
            const expr log_factor = rate.log_n() + rate.log_of_inverse();
            lemma.conclude(rate.log_n() < log_factor && log_factor <= (1 + epsilon) * rate.log_n(),
                           "n < n/alpha <= n^(1+epsilon)");
            lemma.prove_by([=](Proof& proof) {
              proof.use("corollary-6/gap-positive-epsilon", rate.with(epsilon));
            });
          }};
}

}  // namespace

void add_noise_rates(Obligations& all) {
  add(all, positive_epsilon());
  add(all, approximation_factor());
}

}  // namespace taper::proofs
