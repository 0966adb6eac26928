// Claim 1's arithmetic half: the shipped box_muller, run whole, against real Box–Muller.
#include <fmt/format.h>

#include "taper/proofs/sampler/error_tracker.hpp"
#include "taper/proofs/sampler/ideal.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/proofs/sampler/term_arithmetic.hpp"
#include "taper/proofs/solver/axioms.hpp"
#include "taper/spec/bounds/error.hpp"

namespace taper::proofs {
namespace {

using spec::Interval;
using spec::Rational;
using spec::rational_pow2;

// Near u1 = 1 the logarithm is accurate and the root sensitive; elsewhere it is the reverse.
struct Case {
  std::string id;
  std::string inputs;
  Interval u1;
  Interval shifts;  // u1 = 2^−s · x, with x in [½, 1).
};

std::array<Case, 2> cases_at(int kappa) {
  const Rational step = rational_pow2(-kappa / 2);
  const Rational half = Rational(1) / 2;
  return {{{"claim-1/large-u1", "1/2 <= u1 <= 1 - 2^(-kappa/2)", {half, 1 - step}, {0, 0}},
           {"claim-1/small-u1", "2^(-kappa/2) <= u1 <= 1/2", {step, half}, {0, kappa / 2 - 1}}}};
}

ShippedGaussian conclude_near_ideal(Lemma& lemma, int kappa, const expr& u1, const expr& u2) {
  const Rational delta = spec::gaussian_error_bound(kappa);
  const Rational most = spec::radius_bound(kappa);
  ShippedGaussian gaussian(kappa, u1, u2, lemma.broken() ? 4 * delta : 0);
  lemma.conclude(near(gaussian.value, ideal::box_muller(u1, u2), delta),
                 "gaussian is within delta of sqrt(-2 ln u1) cos(2 pi u2)");
  lemma.conclude(gaussian.arith.in_range(), "each operation stays in range");
  lemma.conclude(
      between(0, ideal::radius(u1), most) && between(-most, ideal::box_muller(u1, u2), most),
      "the true radius, and so |Phi|, is at most the stated R");
  return gaussian;
}

// −2 ln u1 = 2 (s ln 2 − ln x). Returns the logarithm's range and error.
ErrorTracker::Bound use_log_steps(Proof& proof, int kappa, const Case& inputs, const expr& u1) {
  z3::context& context = u1.ctx();
  const expr s = fn::leading_zeros(u1);
  proof.use(axioms::normalization(kappa / 2), {{"u", u1}});
  proof.use(axioms::ln_scaling(), {{"x", u1}, {"n", s}});
  proof.use(at("claim-1/log-series", kappa), {{"y", 1 - u1 * fn::pow2(s)}});

  const impl::Constant ln2{impl::Constant::Series::ln2, 0};
  auto arith = TermArithmetic::shipped(context, kappa);
  const expr true_ln2 = fn::ln(context.real_val(2));
  proof.use(axioms::enclosure(true_ln2, kappa + 64));
  ErrorTracker errors(proof, kappa, kappa);
  errors.know(z3::to_real(s), inputs.shifts);
  const Rational whole_error =
      errors.track(arith.mul(arith.constant(ln2), z3::to_real(s)), true_ln2 * z3::to_real(s)).error;

  const auto log_at = [&](const Rational& end) {
    const expr log = ideal::log(numeral(context, end));
    proof.use(axioms::enclosure(log, kappa + 64));
    return axioms::enclosure_of(log, kappa + 64);
  };
  proof.use(axioms::ln_increasing(), {{"x", inputs.u1.lo}, {"y", u1}});
  proof.use(axioms::ln_increasing(), {{"x", u1}, {"y", inputs.u1.hi}});
  return {{log_at(inputs.u1.hi).lo, log_at(inputs.u1.lo).hi},
          2 * (whole_error + log_series_ulps * rational_pow2(-kappa))};
}

void use_stages(Proof& proof, int kappa, const Case& inputs, const expr& u1, const expr& u2) {
  const Rational ulp = rational_pow2(-kappa);
  auto arith = TermArithmetic::shipped(u1.ctx(), kappa);
  const auto constants = impl::load_constants(arith);
  const expr log = impl::log_stage(arith, constants, u1);
  const auto [log_range, log_error] = use_log_steps(proof, kappa, inputs, u1);

  const Interval roots = spec::sqrt({log_range.lo - log_error, log_range.hi}, 64);
  proof.use(at("claim-1/radius-stage", kappa), {{"z", log}});
  proof.use(axioms::square_root(), {{"x", log}});
  proof.use(axioms::square_root(), {{"x", ideal::log(u1)}});
  proof.use("claim-1/root-error", {{"exact", ideal::log(u1)},
                                   {"root_of_exact", ideal::radius(u1)},
                                   {"computed", log},
                                   {"root_of_computed", fn::sqrt(log)},
                                   {"least", roots.lo},
                                   {"most", roots.hi},
                                   {"error", log_error}});
  proof.use(at("claim-1/cosine-stage", kappa), {{"u2", u2}});
  proof.use(axioms::cos_range(), {{"x", ideal::angle(u2)}});

  const expr radius = impl::radius_stage(arith, log);
  const expr cosine = impl::cosine_stage(arith, constants, u2);
  ErrorTracker errors(proof, kappa, kappa);
  errors.know(radius, ideal::radius(u1),
              {roots, log_error / (2 * roots.lo) + radius_stage_ulps * ulp});
  errors.know(cosine, ideal::cosine(u2),
              {{-1, 1}, cosine_stage_ulps * ulp + spec::cos_remainder_bound(kappa)});
  errors.track(arith.mul(cosine, radius), ideal::cosine(u2) * ideal::radius(u1));
  proof.use("claim-1/product-order", {{"a", ideal::cosine(u2)}, {"b", ideal::radius(u1)}});
}

std::string near_ideal_in_words(int kappa, std::string_view inputs) {
  const double log2_delta = spec::approximate_log2(spec::gaussian_error_bound(kappa));
  return fmt::format(
      "For {} and every u2, the shipped box_muller's gaussian is within delta <= 2^{:.1f} of "
      "Phi(u1, u2) = sqrt(-2 ln u1) cos(2 pi u2), and each of its operations stays in range.",
      inputs, std::ceil(10 * log2_delta) / 10);
}

Obligation one_case(int kappa, const Case& inputs) {
  return {.id = inputs.id,
          .statement = near_ideal_in_words(kappa, inputs.inputs),
          .twin = "b[0] is 4 delta larger",
          .logic = "QF_AUFLIRA",
          .state = [=](Lemma& lemma) {
            const expr u1 = lemma.real("u1", inputs.u1.lo, inputs.u1.hi, "the first input");
            const expr u2 = any_u2(lemma);
            const ShippedGaussian gaussian = conclude_near_ideal(lemma, kappa, u1, u2);
            lemma.prove_by([=](Proof& proof) {
              gaussian.arith.hide_series(proof);
              use_stages(proof, kappa, inputs, u1, u2);
            });
          }};
}

Obligation both_cases(int kappa) {
  return {.id = "claim-1/box-muller",
          .statement = near_ideal_in_words(kappa, "every u1 > 0 of kappa/2 bits"),
          .twin = "b[0] is 4 delta larger",
          .logic = "QF_AUFLIRA",
          .state = [=](Lemma& lemma) {
            const expr u1 = any_u1(lemma, kappa);
            const expr u2 = any_u2(lemma);
            const ShippedGaussian gaussian = conclude_near_ideal(lemma, kappa, u1, u2);
            lemma.prove_by([=](Proof& proof) {
              gaussian.hide(proof);
              for (const Case& inputs : cases_at(kappa)) {
                proof.when(between(inputs.u1.lo, u1, inputs.u1.hi),
                           [&] { proof.use(at(inputs.id, kappa), {{"u1", u1}, {"u2", u2}}); });
              }
            });
          }};
}

}  // namespace

void add_error_bound_at(Obligations& all, int kappa) {
  for (const Case& inputs : cases_at(kappa)) {
    add_at(all, kappa, one_case(kappa, inputs));
  }
  add_at(all, kappa, both_cases(kappa));
}

}  // namespace taper::proofs
