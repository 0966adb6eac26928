// The numbers that the bounds' code gives, against their formulas in docs/bounds.md. That those
// formulas bound the distance is argued on paper, and counted at small κ.
#include "taper/spec/bounds/distance.hpp"

#include <fmt/format.h>

#include "taper/proofs/sampler/sampler.hpp"
#include "taper/proofs/solver/axioms.hpp"
#include "taper/proofs/solver/proof.hpp"
#include "taper/spec/bounds/error.hpp"

namespace taper::proofs {
namespace {

using spec::Rational;
using spec::rational_pow2;

// Half-integers in an interval, and grid points in one, are both counted by this.
Obligation counting() {
  return {.id = "lemma-18/counting",
          .statement = "An interval of length L holds at most L + 1 points of a unit grid.",
          .parameters = "one step of the bound",
          .twin = "at most L",
          .logic = "QF_LIRA",
          .state =
              [](Lemma& lemma) {
                const expr first = z3::to_real(
                    lemma.integer("first", Lemma::unbounded, Lemma::unbounded, "the first point"));
                const expr last =
                    z3::to_real(lemma.integer("last", first, Lemma::unbounded, "the last point"));
                const expr start = lemma.real("start", Lemma::unbounded, first, "of the interval");
                const expr end = lemma.real("end", last, Lemma::unbounded, "of the interval");
                lemma.conclude(last - first + 1 <= end - start + (lemma.broken() ? 0 : 1),
                               "the points number at most the length plus 1");
              },
          .axioms = {axioms::cell_counting()}};
}

// `radius` is √(κ ln 2), and `peak` is 1/√(2π).
void conclude_terms(Lemma& lemma, int kappa, const Ratio& deviation, const expr& radius,
                    const expr& peak) {
  const Rational sigma = spec::to_rational(deviation);
  const expr epsilon = lemma.number(rational_pow2(-kappa / 2));
  const auto covers = [&](const Rational& shipped, const expr& formula, std::string_view what) {
    lemma.conclude(formula <= lemma.number(lemma.broken() ? shipped / 2 : shipped),
                   fmt::format("at sigma = {}, {}", deviation.to_string(), what));
  };
  const auto capped = [&](const expr& bound) { return z3::min(bound, lemma.number(1)); };

  // claim-2/rounding has the stated R in Δ, so that is the one to cover.
  const Rational stated_radius = spec::radius_bound(kappa);
  const Rational margin =
      sigma * spec::gaussian_error_bound(kappa) + rational_pow2(-kappa) * stated_radius;
  covers(spec::scaled_error_bound(kappa, sigma), lemma.number(margin), "Delta");
  covers(spec::noise_bound({kappa, deviation}),
         z3::to_real(floor_of(lemma.number(sigma * stated_radius + margin + Rational(1) / 2))),
         "the largest sample");

  const expr for_fixed_u2 = sigma * radius + 2;
  const expr for_fixed_u1 = 2 * (2 * sigma * radius + 2);
  const expr spoiled = (for_fixed_u2 + for_fixed_u1) * epsilon;
  const expr mass = 2 * margin * (1 + 1 / sigma * peak);
  covers(spec::boundary_mass_bound(sigma, margin), mass, "the mass near the half-integers");
  covers(spec::near_boundary_bound(kappa, sigma, margin), capped(spoiled + mass), "near(Delta)");
  covers(spec::distance_bound({kappa, deviation}), capped(epsilon + spoiled + (spoiled + mass)),
         "the sum of the three events");
}

Obligation terms(int kappa) {
  return {.id = "lemma-18/terms",
          .statement =
              "The shipped numbers for Delta, the largest sample, near(Delta) and the distance are "
              "no smaller than their formulas: S = (5 sigma R + 6) eps, near(Delta) = S + 2 Delta "
              "(1 + 1/(sigma sqrt(2 pi))) and eps + S + near(Delta), with eps = 2^(-kappa/2).",
          .parameters = "sigma = 1/16, 3.2, 2^10 and 2^30, ",
          .twin = "each shipped number is halved",
          .logic = "QF_LIRA",
          .state =
              [=](Lemma& lemma) {
                const expr radius = fn::sqrt(kappa * fn::ln(lemma.number(2)));
                const expr peak = 1 / fn::sqrt(2 * fn::pi(lemma.context()));
                for (const Ratio& sigma :
                     {Ratio(1, 16), Ratio(16, 5), Ratio(1 << 10), Ratio(1 << 30)}) {
                  conclude_terms(lemma, kappa, sigma, radius, peak);
                }
                lemma.prove_by([=](Proof& proof) {
                  proof.use(axioms::enclosure(radius, 96));
                  proof.use(axioms::enclosure(peak, 96));
                });
              },
          .axioms = {axioms::cell_counting()}};
}

Obligation bounded_terms(int kappa) {
  return {
      .id = "corollary-5/terms",
      .statement =
          "With a bound B, the shipped number for the distance is no smaller than that without "
          "B, plus the Gaussian's mass beyond B + 1/2 on both sides, up to the "
          "2^-(kappa+32) to which the first is rounded.",
      .parameters = "sigma = 3.2, B = 0 and 6, ",
      .twin = "the shipped number is halved",
      .logic = "QF_LRA",
      .state = [=](Lemma& lemma) {
        const Ratio sigma(16, 5);
        std::vector<expr> tails;
        for (const int bound : {0, 6}) {
          tails.push_back(
              fn::normal_tail(lemma.number((bound + Rational(1) / 2) / spec::to_rational(sigma))));
          const expr sum = lemma.number(spec::distance_bound({kappa, sigma})) + 2 * tails.back();
          const Rational shipped =
              spec::distance_bound({.kappa = kappa, .sigma = sigma, .bound = bound});
          const expr rounding = lemma.number(rational_pow2(-kappa - 32));
          lemma.conclude(z3::min(sum, lemma.number(1)) - rounding <=
                             lemma.number(lemma.broken() ? shipped / 2 : shipped),
                         fmt::format("at B = {}", bound));
        }
        lemma.prove_by([=](Proof& proof) {
          for (const expr& tail : tails) {
            proof.use(axioms::enclosure(tail, kappa + 64));
          }
        });
      }};
}

}  // namespace

void add_distance(Obligations& all) { add(all, counting()); }

void add_distance_at(Obligations& all, int kappa) {
  add_at(all, kappa, terms(kappa));
  add_at(all, kappa, bounded_terms(kappa));
}

}  // namespace taper::proofs
