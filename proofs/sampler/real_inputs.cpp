// Claim 1 as the paper states it: from real inputs r1 and r2, which the sampler sees truncated.
#include "taper/proofs/sampler/error_tracker.hpp"
#include "taper/proofs/sampler/ideal.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/proofs/sampler/term_arithmetic.hpp"
#include "taper/proofs/solver/axioms.hpp"
#include "taper/spec/bounds/error.hpp"

namespace taper::proofs {
namespace {

using spec::Rational;
using spec::rational_pow2;

Obligation radius_change() {
  return {.id = "claim-1/radius-change",
          .statement =
              "Let r >= w and r - w^2 <= u <= r, with w <= 1/4. If 2 (1 - r) <= z_r <= z_u <= z_r "
              "+ 2 (r - u)/u, as for z = -2 ln, then the root of z_u exceeds z_r's by at most 2w.",
          .parameters = "every kappa",
          .twin = "w in place of 2w",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr w = lemma.real("w", 0, Rational(1) / 4, "2^(-kappa/4)");
            lemma.given(w > 0);
            const expr r = lemma.real("r", w, 1, "the real input");
            const expr u = lemma.real("u", r - w * w, r, "the truncated one");
            const Root at_r = any_root(lemma, "z_r");
            const Root at_u = any_root(lemma, "z_u");
            lemma.given(2 * (1 - r) <= at_r.square &&
                        between(at_r.square, at_u.square, at_r.square + 2 * ((r - u) / u)));
            lemma.draw_as(at_u.root, at_r.root + at_u.root * (r - u) / 16);
            lemma.conclude(between(at_r.root, at_u.root, at_r.root + (lemma.broken() ? w : 2 * w)),
                           "the radius grows by at most 2w");
          }};
}

void use_radius_change(Proof& proof, const Rational& w, const expr& r1, const expr& u1) {
  proof.use(axioms::enclosure(fn::ln(r1.ctx().real_val(1)), 0));
  proof.use(axioms::ln_tangent(), {{"x", 1}, {"y", r1}});
  proof.use(axioms::ln_tangent(), {{"x", u1}, {"y", r1}});
  proof.use(axioms::ln_increasing(), {{"x", u1}, {"y", r1}});
  proof.use(axioms::square_root(), {{"x", ideal::log(r1)}});
  proof.use(axioms::square_root(), {{"x", ideal::log(u1)}});
  proof.use("claim-1/radius-change", {{"w", w},
                                      {"r", r1},
                                      {"u", u1},
                                      {"z_r", ideal::log(r1)},
                                      {"root_of_z_r", ideal::radius(r1)},
                                      {"z_u", ideal::log(u1)},
                                      {"root_of_z_u", ideal::radius(u1)}});
}

// Returns the most that the cosine moves.
Rational use_cosine_change(Proof& proof, const Rational& step, const expr& r2, const expr& u2) {
  const expr pi = fn::pi(r2.ctx());
  proof.use(axioms::enclosure(pi, 32));
  proof.use(axioms::cos_slope(), {{"x", ideal::angle(u2)}, {"y", ideal::angle(r2)}});
  proof.use(axioms::cos_range(), {{"x", ideal::angle(u2)}});
  proof.use(axioms::cos_range(), {{"x", ideal::angle(r2)}});
  return use_product_error(proof, {2 * pi, 2 * pi, 2 * ideal::above_pi(), 0}, {u2, r2, 1, step});
}

Obligation real_inputs(int kappa) {
  return {
      .id = "claim-1/real-inputs",
      .statement =
          "For reals r1 in [w, 1) and r2 in [0, 1), where w = 2^-floor(kappa/4), the shipped "
          "gaussian on their truncations is within delta + 2w + 7 R 2^(-kappa/2) of Phi(r1, r2).",
      .twin = "b[0] is larger by four times that",
      .logic = "QF_AUFLIRA",
      .state = [=](Lemma& lemma) {
        const Rational step = rational_pow2(-kappa / 2);
        const Rational w = rational_pow2(-kappa / 4);
        const Rational most = spec::radius_bound(kappa);
        const Rational allowed = spec::gaussian_error_bound(kappa) + 2 * w + 7 * most * step;
        const expr r1 = lemma.real("r1", w, 1, "the first real input");
        const expr r2 = lemma.real("r2", 0, 1, "the second");
        lemma.given(r1 < 1 && r2 < 1);
        const expr u1 = fn::trunc(r1, lemma.number(step));
        const expr u2 = fn::trunc(r2, lemma.number(step));
        const ShippedGaussian gaussian(kappa, u1, u2, lemma.broken() ? 4 * allowed : 0);
        lemma.conclude(near(gaussian.value, ideal::box_muller(r1, r2), allowed),
                       "gaussian is near Phi on the real inputs");
        lemma.prove_by([=](Proof& proof) {
          gaussian.hide(proof);
          proof.use(axioms::truncation(), {{"ulp", step}, {"x", r1}});
          proof.use(axioms::truncation(), {{"ulp", step}, {"x", r2}});
          proof.use(axioms::grid_has_integers(kappa / 2));
          proof.use(axioms::grid_spacing(), {{"ulp", step}, {"a", u1}, {"b", 1}});
          proof.use(at("claim-1/box-muller", kappa), {{"u1", u1}, {"u2", u2}});
          use_radius_change(proof, w, r1, u1);
          const Rational moved = use_cosine_change(proof, step, r2, u2);
          // First u1 moves to r1, and then u2 to r2.
          use_product_error(proof, {ideal::radius(u1), ideal::radius(r1), most, 2 * w},
                            {ideal::cosine(u2), ideal::cosine(u2), 1, 0});
          use_product_error(proof, {ideal::radius(r1), ideal::radius(r1), most, 0},
                            {ideal::cosine(u2), ideal::cosine(r2), 1, moved});
        });
      }};
}

}  // namespace

void add_real_inputs(Obligations& all) { add(all, radius_change()); }

void add_real_inputs_at(Obligations& all, int kappa) { add_at(all, kappa, real_inputs(kappa)); }

}  // namespace taper::proofs
