// Each stage of the shipped kernel against the true function, at one κ.
#include "taper/proofs/sampler/error_tracker.hpp"
#include "taper/proofs/sampler/ideal.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/proofs/sampler/term_arithmetic.hpp"
#include "taper/proofs/solver/axioms.hpp"

namespace taper::proofs {
namespace {

using spec::Rational;
using spec::rational_pow2;

Obligation log_series(int kappa) {
  return {.id = "claim-1/log-series",
          .statement =
              "For y in [0, 1/2], y times the shipped estrin on the shipped a[j] is within 8 ulp "
              "of -ln(1-y), and each of its operations stays in range.",
          .twin = "a[0] is 64 ulps larger",
          .logic = "QF_LRA",
          .state = [=](Lemma& lemma) {
            const Rational ulp = rational_pow2(-kappa);
            const expr y = lemma.real("y", 0, Rational(1) / 2, "1 - x");
            auto arith = TermArithmetic::shipped(lemma.context(), kappa);
            std::vector<expr> a = impl::load_constants(arith).log;
            if (lemma.broken()) {
              a.front() = lemma.number(value_of(a.front()) + 64 * ulp);
            }
            const expr series = arith.mul(estrin(arith, a, y), y);
            lemma.conclude(near(series, -fn::ln(1 - y), log_series_ulps * ulp),
                           "the series is within 8 ulp of -ln(1-y)");
            lemma.conclude(arith.in_range(), "each operation stays in range");
            lemma.prove_by([=](Proof& proof) {
              proof.use(at("lemma-14/constants", kappa), {});
              proof.use(at("lemma-14/kernel", kappa), {{"y", y}});
              proof.use(at("lemma-14/error", kappa), {{"y", y}});
              auto exact = TermArithmetic::exact(y.ctx(), kappa);
              ErrorTracker errors(proof, kappa, kappa);
              errors.know(y, {0, Rational(1) / 2});
              errors.track(series, impl::estrin(exact, impl::load_constants(exact).log, y) * y);
            });
          }};
}

Obligation cosine(int kappa) {
  return {.id = "claim-1/cosine-stage",
          .statement =
              "The shipped cosine_stage is within 2^11 ulp, and Taylor's remainder, of cos 2 pi "
              "u2, and each of its operations stays in range.",
          .twin = "b[0] is larger by twice that",
          .logic = "QF_LRA",
          .state = [=](Lemma& lemma) {
            const Rational allowed =
                cosine_stage_ulps * rational_pow2(-kappa) + spec::cos_remainder_bound(kappa);
            const expr u2 = any_u2(lemma);
            auto arith = TermArithmetic::shipped(lemma.context(), kappa);
            auto constants = impl::load_constants(arith);
            if (lemma.broken()) {
              constants.cos.front() = lemma.number(value_of(constants.cos.front()) + 2 * allowed);
            }
            const expr computed = impl::cosine_stage(arith, constants, u2);
            lemma.conclude(near(computed, ideal::cosine(u2), allowed),
                           "cosine_stage is near cos 2 pi u2");
            lemma.conclude(arith.in_range(), "each operation stays in range");
            lemma.prove_by([=](Proof& proof) {
              const expr pi = fn::pi(u2.ctx());
              proof.use(axioms::enclosure(pi, 32));
              use_product_range(proof, 2 * pi, Rational(2) * axioms::enclosure_of(pi, 32), u2,
                                {0, 1});
              proof.use(at("lemma-15/constants", kappa), {});
              proof.use(at("lemma-15/kernel", kappa), {{"u2", u2}});
              proof.use(at("lemma-15/error", kappa), {{"x", ideal::angle(u2)}});
              auto exact = TermArithmetic::exact(u2.ctx(), kappa);
              ErrorTracker errors(proof, kappa, kappa);
              errors.know(u2, {0, 1});
              errors.track(computed, impl::cosine_stage(exact, impl::load_constants(exact), u2));
            });
          }};
}

void use_radius_steps(Proof& proof, int kappa, const expr& z) {
  const expr ulp = numeral(z.ctx(), rational_pow2(-kappa));
  const expr p = fn::pow2(fn::floor_log4(z));
  const expr x = fn::trunc(z / (p * p), ulp);
  proof.use(axioms::base_4_exponent(), {{"z", z}});
  proof.use(axioms::truncation(), {{"ulp", ulp}, {"x", z / (p * p)}});
  proof.use(axioms::grid_has_integers(kappa));
  proof.use(axioms::grid_spacing(), {{"ulp", ulp}, {"a", x}, {"b", 1}});
  proof.use("lemma-16/loop", {{"ulp", ulp}, {"x", x}});

  auto arith = TermArithmetic::shipped(z.ctx(), kappa);
  const expr t = impl::newton_sqrt(arith, x);
  use_product_range(proof, t, {1, 2}, p, {0, 8});
  proof.use(axioms::truncation(), {{"ulp", ulp}, {"x", t * p}});
  proof.use(axioms::square_root(), {{"x", x}});
  proof.use(axioms::square_root(), {{"x", z}});
  proof.use("claim-1/radius", {{"ulp", ulp},
                               {"p", p},
                               {"x", x},
                               {"root_of_x", fn::sqrt(x)},
                               {"z", z},
                               {"root_of_z", fn::sqrt(z)},
                               {"t", t},
                               {"radius", fn::trunc(t * p, ulp)}});
}

Obligation radius(int kappa) {
  return {.id = "claim-1/radius-stage",
          .statement =
              "For z in [2^(-kappa/2), 256), the shipped radius_stage is within 13 ulp of sqrt z, "
              "and each of its operations stays in range.",
          .twin = "the kernel keeps four bits fewer",
          .logic = "QF_AUFLIRA",
          .state = [=](Lemma& lemma) {
            const Rational ulp = rational_pow2(-kappa);
            const expr z = lemma.real("z", rational_pow2(-kappa / 2), 256, "the argument");
            lemma.given(z < 256);
            auto arith =
                TermArithmetic::on_grid(lemma.number(lemma.broken() ? 16 * ulp : ulp), kappa);
            const expr computed = impl::radius_stage(arith, z);
            lemma.conclude(computed >= 0 && near(computed, fn::sqrt(z), radius_stage_ulps * ulp),
                           "radius_stage is within 13 ulp of the root");
            lemma.conclude(arith.in_range(), "each operation stays in range");
            lemma.prove_by([=](Proof& proof) { use_radius_steps(proof, kappa, z); });
          }};
}

}  // namespace

void add_stages_at(Obligations& all, int kappa) {
  for (const auto obligation : {log_series, cosine, radius}) {
    add_at(all, kappa, obligation(kappa));
  }
}

}  // namespace taper::proofs
