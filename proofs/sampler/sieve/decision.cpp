// The sieve's last step: a sample that it decides is the kernel's, and it has room for the others.
#include <fmt/format.h>

#include "taper/impl/sampler/sieve/plan.hpp"
#include "taper/proofs/sampler/accuracy.hpp"
#include "taper/proofs/sampler/fast/short_arithmetic.hpp"
#include "taper/proofs/sampler/ideal.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/proofs/sampler/sieve/sieve_arithmetic.hpp"
#include "taper/proofs/solver/axioms.hpp"
#include "taper/spec/bounds/distance.hpp"
#include "taper/spec/bounds/distance_formula.hpp"

namespace taper::proofs {
namespace {

namespace sieve = impl::sieve;
using spec::Rational;
using spec::rational_pow2;

Rational least_scale() { return rational_pow2(2 * sieve::least_root_bits); }
Rational most_scale() { return rational_pow2(2 * sieve::most_root_bits); }
// Between a scaled square and its bounds; and so between σΦ and a half-integer, if it is decided.
Rational spare_in_square() { return least_scale() * sieve_units() / 8; }
Rational spare_in_root() { return rational_pow2(-39); }
Rational most_width() { return most_scale() * sieve_units(64); }
// A sample in doubt is within this many scaled widths of a half-integer.
Rational margin_per_width() { return Rational(101) / 100; }

Obligation scaling() {
  return {
      .id = "construction-2/sieve-scaling",
      .statement =
          "A square's bounds stay bounds when all are scaled by 4^root_bits, with 2^-29 to spare.",
      .twin = "the scale may be half its least",
      .logic = "QF_NRA",
      .state = [](Lemma& lemma) {
        const expr scale = lemma.real("scale", least_scale() / (lemma.broken() ? 2 : 1),
                                      most_scale(), "4^root_bits");
        const expr upper = lemma.real("upper", 0, Rational(4) / 5, "the upper bound");
        const expr width = lemma.real("width", 0, sieve_units(64), "between the bounds");
        const expr spare = lemma.number(sieve_units() / 8);
        const expr square = lemma.real("square", upper - width + spare, upper - spare, "unscaled");
        const expr more = lemma.number(spare_in_square());
        lemma.conclude(
            between(scale * upper - scale * width + more, scale * square, scale * upper - more),
            "the scaled square lies between the scaled bounds");
        lemma.conclude(scale * upper <= lemma.number(most_scale() * 4 / 5) &&
                           between(0, scale * width, most_width()),
                       "those are in range");
      }};
}

Obligation variance() {
  return {.id = "construction-2/sieve-sigma",
          .statement =
              "If 4^root_bits v is variance_factor sigma^2, the scaled square is (sigma Phi)^2. "
              "Sigma Phi has the sign of the cosine.",
          .twin = "twice that",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr scale = lemma.real("scale", 1, most_scale(), "4^root_bits");
            const expr sigma = lemma.real("sigma", 0, Lemma::unbounded, "the deviation");
            const expr v = any_real(lemma, "v");
            const expr radius = lemma.real("radius", 0, Lemma::unbounded, "sqrt(-2 ln u1)");
            const expr cosine = any_real(lemma, "cosine");
            lemma.given(scale * v == variance_factor() * (sigma * sigma));
            lemma.draw_as(v, variance_factor() * (sigma * sigma) / scale);
            const expr phi = radius * cosine;
            const expr square = scale * (v * (1 / variance_factor() * (phi * phi)));
            const expr exact = sigma * phi;
            lemma.conclude((lemma.broken() ? 2 * square : square) == exact * exact,
                           "the scales cancel");
            lemma.conclude(
                z3::implies(cosine >= 0, exact >= 0) && z3::implies(cosine <= 0, exact <= 0),
                "the sign is the cosine's");
          }};
}

Obligation root() {
  return {.id = "construction-2/sieve-root",
          .statement =
              "Let x^2 lie between two bounds, with 2^-29 to spare, and n be the root that the "
              "sieve finds. If (n - 1/2)^2 is not between them, |x| is within 1/2 - 2^-39 of n. If "
              "it is, "
              "|x| is within 1.01 widths of n - 1/2.",
          .twin = "1/2 - 2^-37",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr x = any_real(lemma, "x");
            const expr n = any_real(lemma, "n");
            const expr width = lemma.real("width", 0, most_width(), "between the bounds");
            const expr upper =
                lemma.real("upper", Lemma::unbounded, most_scale() * 4 / 5, "scaled");
            const expr spare = lemma.number(spare_in_square());
            const SieveVerdict verdict{n, upper, width};
            lemma.given(between(upper - width + spare, x * x, upper - spare) && verdict.has_root());
            const expr size = z3::ite(x < 0, -x, x);
            const expr half = lemma.number(Rational(1) / 2);
            lemma.draw_as(upper, x * x + width / 2);
            lemma.draw_as(n, z3::to_real(ideal::nearest(size)));
            const expr inside = half - lemma.number(spare_in_root() * (lemma.broken() ? 4 : 1));
            lemma.conclude(
                z3::ite(verdict.is_near_boundary(),
                        near(size, n - half, margin_per_width() * width), near(size, n, inside)),
                "x is near n, or near the half-integer below it");
          }};
}

// The shipped sieve on any σ that has a Scale, and the root that its last step finds.
struct AnySifting {
  AnySifting(Lemma& lemma, const Accuracy& at)
      : sigma(at.sigma),
        u1(at.u1),
        u2(at.u2),
        scale(lemma.real("scale", least_scale(), most_scale(), "4^root_bits")),
        variance(lemma.real("variance", 0, 1 - sieve_units(), "v, rounded down")),
        v(lemma.real("v", variance, variance + lemma.number(sieve_units()), "v")),
        n(lemma.integer("n", 0, Lemma::unbounded, "the root")),
        arith(SieveArithmetic::shipped(lemma.context())),
        square(sieve::square_of_sample(arith, variance, u1, u2)),
        verdict{z3::to_real(n), scale * square.upper, scale * square.width} {
    lemma.given(scale * v == variance_factor() * (sigma * sigma) &&
                u1 >= lemma.number(least_sifted()));
    const expr drawn = variance_factor() * (sigma * sigma) / scale;
    lemma.draw_as(variance, drawn);
    lemma.draw_as(v, drawn);
  }

  void use_parts(Proof& proof) const {
    proof.hide(square.upper, "shipped_upper");
    proof.hide(arith.in_range(), "sieve_is_in_range");
    const expr phi = ideal::box_muller(u1, u2);
    proof.use("construction-2/sieve-error",
              {{"u1", u1}, {"u2", u2}, {"variance", variance}, {"v", v}});
    proof.use("construction-2/sieve-scaling",
              {{"scale", scale},
               {"upper", square.upper},
               {"width", square.width},
               {"square", v * (1 / variance_factor() * (phi * phi))}});
    proof.use(axioms::enclosure(fn::ln(u1.ctx().real_val(1)), 0));
    proof.use(axioms::ln_increasing(), {{"x", u1}, {"y", 1}});
    proof.use(axioms::square_root(), {{"x", ideal::log(u1)}});
    proof.use(axioms::cos_as_sine(), {{"u", u2}});
    proof.use(axioms::sine_range(), {{"v", ShortArithmetic::shipped(u1.ctx()).fold(u2)}});
    proof.use("construction-2/sieve-sigma", {{"scale", scale},
                                             {"sigma", sigma},
                                             {"v", v},
                                             {"radius", ideal::radius(u1)},
                                             {"cosine", ideal::cosine(u2)}});
    proof.when(verdict.has_root(), [&] {
      proof.use("construction-2/sieve-root", {{"x", sigma * phi},
                                              {"n", verdict.n},
                                              {"upper", verdict.upper},
                                              {"width", verdict.width}});
    });
  }

  expr sigma;
  expr u1;
  expr u2;
  expr scale;
  expr variance;
  expr v;
  expr n;
  SieveArithmetic arith;
  sieve::Square<expr> square;
  SieveVerdict verdict;
};

Obligation same_sample(int kappa) {
  return {.id = "construction-2/sieve-sample",
          .statement =
              "For every sigma up to 32 and every input with u1 >= 2^-24, let n be the root that "
              "the sieve finds of the shipped square, with the cosine's sign. If it is not in "
              "doubt, it is the shipped kernel's rounded value. If it is, sigma Phi is within 1.01 "
              "scaled widths of a half-integer.",
          .parameters = "the sieve, ",
          .twin = "the root gets no sign",
          .logic = "QF_AUFLIRA",
          .state = [=](Lemma& lemma) {
            const Accuracy accuracy(lemma, kappa, sieve::most_sigma);
            const AnySifting sifting(lemma, accuracy);
            const SieveVerdict& verdict = sifting.verdict;
            const ShippedRounding kernel(kappa, accuracy);
            const expr sample =
                lemma.broken() ? sifting.n : with_sign_of_cosine(accuracy.u2, sifting.n);
            const expr boundary = verdict.n - lemma.number(Rational(1) / 2);
            lemma.conclude(z3::implies(verdict.has_root() && !verdict.is_near_boundary(),
                                       kernel.rounded == sample),
                           "a sample that is not in doubt is the kernel's");
            lemma.conclude(
                z3::implies(verdict.has_root() && verdict.is_near_boundary(),
                            near(accuracy.exact, with_sign_of_cosine(accuracy.u2, boundary),
                                 margin_per_width() * verdict.width)),
                "one in doubt is next to a half-integer");
            lemma.prove_by([=](Proof& proof) {
              kernel.gaussian.hide(proof);
              sifting.use_parts(proof);
              proof.use(at("claim-2/rounding", kappa),
                        {{"sigma", accuracy.sigma}, {"u1", accuracy.u1}, {"u2", accuracy.u2}});
            });
          }};
}

Obligation doubts_are_rare() {
  return {.id = "construction-2/sieve-doubts",
          .statement =
              "For kappa >= 64, sigma from 2^-8 to 32 and any width of a square, the share of the "
              "inputs that "
              "are near a half-integer or have u1 < 2^-24 is within the shipped doubt_rate.",
          .twin = "half of that",
          .logic = "QF_NRA",
          .state =
              [](Lemma& lemma) {
                const expr kappa =
                    lemma.real("kappa", sieve::least_kappa, max_kappa, "the precision");
                const expr epsilon = lemma.real(
                    "epsilon", 0, rational_pow2(-sieve::least_kappa / 2), "the grid's step");
                const expr sigma = lemma.real("sigma", rational_pow2(sieve::least_log2_sigma),
                                              sieve::most_sigma, "the deviation");
                const expr width = lemma.real("width", 0, most_width(), "scaled");
                const spec::DistanceFormula<TermReals> doubt{
                    TermReals(lemma.context()), kappa, epsilon, sigma, margin_per_width() * width};
                const auto shipped = [&](const sieve::DoubtRate& rate) {
                  const expr chance = Rational(rate.tenths_per_width) / 10 * width +
                                      lemma.number(sieve_units(rate.units));
                  return lemma.broken() ? chance / 2 : chance;
                };
                lemma.conclude(
                    doubt.applies() && doubt.near_boundary() + lemma.number(least_sifted()) <=
                                           z3::ite(sigma >= 2, shipped(sieve::doubt_rate(true)),
                                                   shipped(sieve::doubt_rate(false))),
                    "doubts are that rare");
              },
          .axioms = {axioms::near_half_integers(), axioms::probability()}};
}

void conclude_room(Lemma& lemma, const SamplerParams& params, std::size_t lanes) {
  const sieve::Scale scale = sieve::scale_for(params).value_or(sieve::Scale{});
  const sieve::Plan plan = sieve::plan_for(params, scale, lanes);
  const Rational doubt = sieve_units(sieve::doubt_chance(params, scale));
  // The bound for each sample grows with the count, so a room's largest covers its others.
  for (std::size_t count = std::bit_ceil(plan.least_chunk); count <= plan.chunk_size; count *= 2) {
    const sieve::Room room = plan.room_for(count);
    const auto exceeds = [&](std::size_t samples, std::size_t most) {
      const int doubts = static_cast<int>(most) + (lemma.broken() ? 0 : 1);
      return overflow_bound(lemma.number(Rational(samples)), lemma.number(doubt), doubts);
    };
    lemma.conclude(
        Rational(lanes) * exceeds(count / lanes, room.slots) + exceeds(count, room.places) <=
            lemma.number(count * spec::distance_bound(params)),
        fmt::format("at kappa = {}, sigma = {}, for {} samples in {} lanes", params.kappa,
                    params.sigma.to_string(), count, lanes));
  }
}

Obligation overflow_is_rare() {
  return {.id = "construction-2/sieve-overflow",
          .statement =
              "With the shipped room, a chunk of n independent uniform inputs overflows with a "
              "chance of at most n times the distance bound.",
          .twin = "one slot and one place fewer",
          .logic = "QF_LRA",
          .state =
              [](Lemma& lemma) {
                for (const int kappa : {64, 128, 256}) {
                  for (const Ratio& sigma : {Ratio(1, 4), Ratio(16, 5), Ratio(32)}) {
                    for (const std::size_t lanes : {1, 8, 16}) {
                      conclude_room(lemma, {kappa, sigma}, lanes);
                    }
                  }
                }
              },
          .axioms = {axioms::binomial_tail(), axioms::probability()}};
}

}  // namespace

void add_sieve_decision(Obligations& all) {
  for (const auto obligation : {scaling, variance, root, doubts_are_rare, overflow_is_rare}) {
    add_sieve(all, obligation());
  }
  all.back().parameters = "the sieve at kappa = 64, 128 and 256, sigma = 1/4, 3.2 and 32";
}

void add_sieve_decision_at(Obligations& all, int kappa) {
  if (kappa >= sieve::least_kappa) {
    add_at(all, kappa, same_sample(kappa));
  }
}

}  // namespace taper::proofs
