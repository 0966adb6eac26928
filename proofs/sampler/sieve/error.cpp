// The shipped sieve against real Box–Muller, stage by stage and then run whole.
#include "taper/proofs/sampler/error_tracker.hpp"
#include "taper/proofs/sampler/fast/short_arithmetic.hpp"
#include "taper/proofs/sampler/ideal.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/proofs/sampler/sieve/sieve_arithmetic.hpp"
#include "taper/proofs/sampler/term_arithmetic.hpp"
#include "taper/proofs/solver/axioms.hpp"

namespace taper::proofs {
namespace {

namespace sieve = impl::sieve;
using spec::Rational;
using spec::rational_pow2;

// `cosine` stands for this times |cos|, and `minus_log` for −ln u over `log_scale`, near 32 ln 2.
Rational cosine_scale() { return 1 - rational_pow2(-20); }
Rational log_scale() { return variance_factor() * cosine_scale() * cosine_scale() / 2; }

// The shipped polynomial is held against Taylor's of this degree, and that against ln.
constexpr int taylor_degree = 12;
Rational largest_r() { return Rational(1) / 18 + sieve_units(2); }

Rational log_error() { return sieve_units(Rational(15) / 4); }
Rational cosine_error() { return sieve_units(9); }
Rational largest_log() { return Rational(751) / 1000; }

ErrorTracker sieve_errors(Proof& proof) {
  return {proof, sieve::fraction_bits, sieve::fraction_bits};
}

void use_truncation(Proof& proof, const expr& x) {
  proof.use(axioms::truncation(), {{"ulp", sieve_units()}, {"x", x}});
}

expr any_sifted_u1(Lemma& lemma) {
  expr u1 = lemma.real("u1", least_sifted(), 1, "the first input");
  lemma.given(u1 < 1);
  return u1;
}

Obligation log_series() {
  return {.id = "construction-2/sieve-log-series",
          .statement =
              "With no rounding, the shipped polynomial is from 3.42 units below to 0.17 above "
              "Taylor's of -log2(1 - 2r) / 32.",
          .twin = "3.4 units",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr r = lemma.real("r", 0, largest_r(), "the reduced argument");
            auto exact = SieveArithmetic::unrounded(lemma.context());
            const spec::Polynomial taylor = spec::ln_polynomial(taylor_degree);
            const expr error = sieve::polynomial(exact, lemma.number(0), sieve::log_series, r) +
                               1 / log_scale() * polynomial(taylor, 2 * r);
            lemma.conclude(between(sieve_units(Rational(lemma.broken() ? -340 : -342) / 100), error,
                                   sieve_units(Rational(17) / 100)),
                           "the two polynomials are near");
          }};
}

Obligation log_residual() {
  return {.id = "construction-2/sieve-log-residual",
          .statement = "Taylor's polynomial solves ln's differential equation up to its last term.",
          .twin = "one of a degree less does",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr s = lemma.real("s", 0, 1, "the argument");
            lemma.conclude(axioms::ln_residual_is_small(
                               spec::ln_polynomial(taylor_degree - (lemma.broken() ? 1 : 0)),
                               taylor_degree, s),
                           "|1 + (1-s) p'(s)| <= s^n");
          }};
}

Obligation log_reduction() {
  return {.id = "construction-2/sieve-reduce",
          .statement =
              "For m in [1/2, 1) and the step d of its interval, r = 1/2 - md is in [0, 1/18 + "
              "2^-31]. A number at most a unit above m exceeds it by at most 2 units of m.",
          .twin = "the first step is 2 units larger",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr m = lemma.real("m", Rational(1) / 2, 1, "a normalized number, truncated");
            const expr above = lemma.real("above", m, m + lemma.number(sieve_units()), "and whole");
            lemma.given(m < 1);
            lemma.draw_as(m, z3::ite(m < 1, m, m - lemma.number(sieve_units())));
            auto arith = SieveArithmetic::shipped_or_broken(lemma, sieve::steps[0], 2);
            const expr d = arith.look_up<sieve::steps>(m);
            lemma.conclude(between(0, lemma.number(Rational(1) / 2) - d * m, largest_r()),
                           "r is in range");
            lemma.conclude(m * (2 * d) == 2 * (d * m), "the factors commute");
            lemma.conclude((above - m) / m <= lemma.number(sieve_units(2)), "the ratio is small");
          }};
}

void use_log_parts(Proof& proof, const SieveArithmetic& arith, const expr& u1,
                   const expr& computed) {
  z3::context& context = u1.ctx();
  auto exact = SieveArithmetic::unrounded(context);
  const sieve::Unit<expr> unit = exact.split_unit(u1);
  const expr m = unit.fraction;
  const expr s = fn::leading_zeros(u1);
  const expr whole = u1 * fn::pow2(s);
  const expr d = exact.look_up<sieve::steps>(m);
  const expr r = sieve::reduce(exact, m);
  proof.use(axioms::normalization(sieve::most_leading_zeros + 1), {{"u", u1}});
  use_truncation(proof, whole - context.real_val(1, 2));
  use_truncation(proof, d * m);
  proof.use("construction-2/sieve-reduce", {{"m", m}, {"above", whole}});

  auto shipped = SieveArithmetic::shipped(context);
  ErrorTracker errors = sieve_errors(proof);
  errors.know(sieve::reduce(shipped, m), r, {{0, largest_r()}, sieve_units()});
  errors.know(unit.shift + exact.look_up<sieve::log_of_steps>(m), {0, 1});
  errors.track(computed, sieve::minus_log(exact, unit));
  arith.use_product_ranges(proof);

  proof.use("construction-2/sieve-log-series", {{"r", r}});
  const expr witness = proof.use_for_any(
      axioms::ln_comparison(spec::ln_polynomial(taylor_degree), taylor_degree, 2 * largest_r()),
      {{"y", 2 * r}});
  proof.use("construction-2/sieve-log-residual", {{"s", witness}});
  proof.use(axioms::ln_product(), {{"x", m}, {"y", 2 * d}});
  for (const sieve::Fraction step : sieve::steps) {
    proof.use(axioms::enclosure(fn::ln(numeral(context, 2 * sieve_units(step))), 64));
  }
  proof.use(axioms::ln_increasing(), {{"x", m}, {"y", whole}});
  proof.use(axioms::ln_tangent(), {{"x", m}, {"y", whole}});
  proof.use(axioms::ln_scaling(), {{"x", u1}, {"n", s}});
  const expr ln2 = fn::ln(context.real_val(2));
  proof.use(axioms::enclosure(ln2, 64));
  const Factor zeros{z3::to_real(s), z3::to_real(s), sieve::most_leading_zeros, 0};
  use_product_error(proof, {numeral(context, log_scale() / 32), ln2, 1, rational_pow2(-50)}, zeros);
  proof.use(axioms::enclosure(fn::ln(context.real_val(1)), 0));
  proof.use(axioms::ln_increasing(), {{"x", u1}, {"y", 1}});
}

Obligation log_stage() {
  return {
      .id = "construction-2/sieve-log",
      .statement =
          "For every u1 >= 2^-24, the shipped minus_log is within 3.75 units of 2^-32 of -ln u1 "
          "over a constant near 32 ln 2, and each of its operations stays in range.",
      .twin = "the table's last entry is 8 units larger",
      .logic = "QF_AUFLIRA",
      .state = [](Lemma& lemma) {
        const expr u1 = any_sifted_u1(lemma);
        auto arith = SieveArithmetic::shipped_or_broken(lemma, sieve::log_of_steps.back(), 8);
        const expr computed = sieve::minus_log(arith, arith.split_unit(u1));
        const expr exact = -1 / log_scale() * fn::ln(u1);
        lemma.conclude(near(computed, exact, log_error()), "minus_log is near the logarithm");
        lemma.conclude(between(0, exact, largest_log()) && between(0, computed, largest_log()),
                       "both are in range");
        lemma.conclude(arith.in_range(), "each operation stays in range");
        lemma.prove_by([=](Proof& proof) { use_log_parts(proof, arith, u1, computed); });
      }};
}

// 1 − τ², where cos(πτ/2) = sin πv.
expr rest_of(const expr& v) { return 1 - (1 - 2 * v) * (1 - 2 * v); }

Obligation cosine_series() {
  return {.id = "construction-2/sieve-cosine-series",
          .statement =
              "With no rounding, the shipped polynomial is within 1.26 units of the short path's "
              "sine, scaled.",
          .twin = "1.24 units",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr v = lemma.real("v", 0, Rational(1) / 2, "the angle, in half turns");
            auto exact = SieveArithmetic::unrounded(lemma.context());
            auto precise = ShortArithmetic::unrounded(lemma.context());
            lemma.conclude(
                near(sieve::polynomial(exact, lemma.number(0), sieve::cosine_series, rest_of(v)),
                     8 * cosine_scale() * impl::fast::sine(precise, v),
                     sieve_units(Rational(lemma.broken() ? 124 : 126) / 100)),
                "the two polynomials are near");
          }};
}

Obligation angle_squared() {
  return {.id = "construction-2/sieve-angle",
          .statement = "Truncating an angle of [0, 1] by a unit lowers its square by at most 2.",
          .twin = "by at most 1",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr angle = lemma.real("angle", 0, 1, "in quarter turns");
            const expr t = lemma.real("t", angle - lemma.number(sieve_units()), angle, "truncated");
            lemma.given(t >= 0);
            lemma.conclude(between(0, angle * angle - t * t, sieve_units(lemma.broken() ? 1 : 2)),
                           "the squares are near");
            lemma.conclude(0 <= t * t && t * t <= t && angle * angle <= 1, "they are in range");
          }};
}

void use_cosine_parts(Proof& proof, const SieveArithmetic& arith, const expr& u2,
                      const expr& computed) {
  z3::context& context = u2.ctx();
  auto shipped = SieveArithmetic::shipped(context);
  auto exact = SieveArithmetic::unrounded(context);
  auto precise = ShortArithmetic::shipped(context);
  const expr v = precise.fold(u2);
  const expr t = shipped.fold(u2);
  use_truncation(proof, in_quarter(u2));
  proof.use(axioms::grid_has_integers(sieve::fraction_bits));
  proof.use(axioms::grid_spacing(),
            {{"ulp", sieve_units()},
             {"a", fn::trunc(in_quarter(u2), numeral(context, sieve_units()))},
             {"b", 1}});
  proof.use("construction-2/sieve-angle", {{"angle", 1 - 2 * v}, {"t", t}});
  use_truncation(proof, t * t);

  ErrorTracker errors = sieve_errors(proof);
  errors.know(shipped.constant(sieve::almost_one) - shipped.mul(t, t), rest_of(v),
              {{0, 1}, sieve_units(2)});
  errors.track(computed,
               sieve::polynomial(exact, exact.constant(0), sieve::cosine_series, rest_of(v)));
  arith.use_product_ranges(proof);
  proof.use("construction-2/sieve-cosine-series", {{"v", v}});
  proof.use("construction-2/sieve-sine", {{"v", v}});
  proof.use(axioms::sine_range(), {{"v", v}});
}

Obligation unrounded_sine() {
  return {.id = "construction-2/sieve-sine",
          .statement = "With no rounding, the short path's sine is within 2^-64 of sin(pi v) / 8.",
          .twin = "2^-80",
          .logic = "QF_UFLRA",
          .state = [](Lemma& lemma) {
            const expr v = lemma.real("v", 0, Rational(1) / 2, "the angle, in half turns");
            auto unrounded = ShortArithmetic::unrounded(lemma.context());
            const expr sine = impl::fast::sine(unrounded, v);
            lemma.conclude(near(sine, fn::sin(fn::pi(v.ctx()) * v) / 8,
                                rational_pow2(lemma.broken() ? -80 : -64)),
                           "it is near the sine");
            lemma.prove_by([=](Proof& proof) {
              auto shipped = ShortArithmetic::shipped(v.ctx());
              proof.use("construction-2/fast-sine", {{"v", v}});
              ErrorTracker errors(proof, impl::fast::product_error_bits, impl::fast::fraction_bits);
              errors.know(v, {0, Rational(1) / 2});
              errors.track(impl::fast::sine(shipped, v), sine);
            });
          }};
}

// sin πv, which is |cos 2πu2|.
expr absolute_cosine(const expr& u2) {
  return fn::sin(fn::pi(u2.ctx()) * ShortArithmetic::shipped(u2.ctx()).fold(u2));
}

Obligation cosine_stage() {
  return {.id = "construction-2/sieve-cosine",
          .statement =
              "For every u2, the shipped cosine of the folded angle is within 9 units of (1 - "
              "2^-20) sin(pi v), for v = |(2 u2 mod 1) - 1/2|, and each of its operations stays in "
              "range.",
          .twin = "the first coefficient is 32 units larger",
          .logic = "QF_UFLRA",
          .state = [](Lemma& lemma) {
            const expr u2 = any_u2(lemma);
            auto arith = SieveArithmetic::shipped_or_broken(lemma, sieve::cosine_series[0], 32);
            const expr computed = sieve::cosine(arith, arith.fold(u2));
            lemma.conclude(near(computed, cosine_scale() * absolute_cosine(u2), cosine_error()),
                           "cosine is near |cos|");
            lemma.conclude(between(0, absolute_cosine(u2), 1), "that is in range");
            lemma.conclude(arith.in_range(), "each operation stays in range");
            lemma.prove_by([=](Proof& proof) { use_cosine_parts(proof, arith, u2, computed); });
          }};
}

Obligation squaring() {
  return {.id = "construction-2/sieve-squaring",
          .statement =
              "If cos is sin or -sin, then the scaled logarithm times the scaled sine, twice, is "
              "the square of Box-Muller over variance_factor.",
          .twin = "the sine is not scaled",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr radius = any_real(lemma, "radius");
            const expr ln_u = lemma.defined("ln_u", -(radius * radius) / 2, "ln u1");
            const expr sine = any_real(lemma, "sine");
            const expr cosine = any_real(lemma, "cosine");
            lemma.given(cosine == sine || cosine == -sine);
            lemma.draw_as(cosine, z3::ite(cosine < 0, -sine, sine));
            const expr scaled = (lemma.broken() ? 1 : cosine_scale()) * sine;
            lemma.conclude(-1 / log_scale() * ln_u * scaled * scaled ==
                               1 / variance_factor() * (radius * cosine * (radius * cosine)),
                           "the scales cancel");
          }};
}

Obligation last_product() {
  return {
      .id = "construction-2/sieve-variance",
      .statement =
          "If a number of [0, 0.76] is computed to within 19.5 units, and v is rounded down, "
          "then their product errs by at most 19.5 v + 0.76 units.",
      .twin = "19 v + 0.76",
      .logic = "QF_NRA",
      .state = [](Lemma& lemma) {
        const expr error = lemma.number(sieve_units(Rational(39) / 2));
        const expr exact = lemma.real("exact", 0, Rational(19) / 25, "the unscaled square");
        const expr computed = lemma.real("computed", exact - error, exact + error, "by the sieve");
        const expr variance = lemma.real("variance", 0, 1, "v, rounded down");
        const expr v = lemma.real("v", variance, variance + lemma.number(sieve_units()), "v");
        lemma.conclude(near(computed * variance, v * exact,
                            sieve_units(Rational(lemma.broken() ? 38 : 39) / 2) * variance +
                                lemma.number(sieve_units(Rational(19) / 25))),
                       "the products are near");
        lemma.conclude(computed * variance <= lemma.number(Rational(77) / 100), "it is in range");
      }};
}

void use_stages(Proof& proof, const expr& u1, const expr& u2, const expr& variance, const expr& v) {
  z3::context& context = u1.ctx();
  auto arith = SieveArithmetic::shipped(context);
  const expr log = sieve::minus_log(arith, arith.split_unit(u1));
  const expr cosine = sieve::cosine(arith, arith.fold(u2));
  proof.use("construction-2/sieve-log", {{"u1", u1}});
  proof.use("construction-2/sieve-cosine", {{"u2", u2}});

  const expr exact_log = -1 / log_scale() * fn::ln(u1);
  const expr exact_cosine = cosine_scale() * absolute_cosine(u2);
  auto last = SieveArithmetic::shipped(context);
  const expr computed = last.mul(last.mul(log, cosine), cosine);
  const expr exact = exact_log * exact_cosine * exact_cosine;
  ErrorTracker errors = sieve_errors(proof);
  errors.know(log, exact_log, {{0, largest_log()}, log_error()});
  errors.know(cosine, exact_cosine, {{0, 1}, cosine_error()});
  errors.track(computed, exact);
  use_product_range(proof, exact_log, {0, largest_log()}, exact_cosine, {0, 1});
  use_product_range(proof, exact_log * exact_cosine, {0, largest_log()}, exact_cosine, {0, 1});
  last.mul(computed, variance);
  last.use_product_ranges(proof);

  const expr phi = ideal::box_muller(u1, u2);
  proof.use(axioms::square_root(), {{"x", ideal::log(u1)}});
  proof.use(axioms::cos_as_sine(), {{"u", u2}});
  proof.use("construction-2/sieve-squaring", {{"radius", ideal::radius(u1)},
                                              {"ln_u", fn::ln(u1)},
                                              {"sine", absolute_cosine(u2)},
                                              {"cosine", ideal::cosine(u2)}});
  proof.use("construction-2/sieve-variance", {{"exact", 1 / variance_factor() * (phi * phi)},
                                              {"computed", computed},
                                              {"variance", variance},
                                              {"v", v}});
  use_truncation(proof, computed * variance);
  use_truncation(proof, last.constant(sieve::error_per_variance) * variance);
}

Obligation square_error() {
  return {.id = "construction-2/sieve-error",
          .statement =
              "For every u1 >= 2^-24, every u2 and every v below 1, given rounded down: v Phi(u1, "
              "u2)^2 / variance_factor lies between the shipped square's two bounds, at least an "
              "eighth of a unit from each, and each operation stays in range.",
          .twin = "the cosine's first coefficient is 64 units larger",
          .logic = "QF_AUFLIRA",
          .state = [](Lemma& lemma) {
            const expr u1 = any_sifted_u1(lemma);
            const expr u2 = any_u2(lemma);
            const expr variance = lemma.real("variance", 0, 1 - sieve_units(), "v, rounded down");
            const expr v = lemma.real("v", variance, variance + lemma.number(sieve_units()), "v");
            auto arith = SieveArithmetic::shipped_or_broken(lemma, sieve::cosine_series[0], 64);
            const auto [upper, width] = sieve::square_of_sample(arith, variance, u1, u2);
            const expr phi = ideal::box_muller(u1, u2);
            const expr spare = lemma.number(sieve_units() / 8);
            lemma.conclude(between(upper - width + spare, v * (1 / variance_factor() * (phi * phi)),
                                   upper - spare),
                           "the square lies between the bounds");
            lemma.conclude(between(0, upper, Rational(4) / 5) && between(0, width, sieve_units(64)),
                           "the bounds are in the range of the last step");
            lemma.conclude(arith.in_range(), "each operation stays in range");
            lemma.prove_by([=](Proof& proof) { use_stages(proof, u1, u2, variance, v); });
          }};
}

}  // namespace

void add_sieve(Obligations& all, Obligation obligation) {
  obligation.parameters = "the sieve";
  add(all, std::move(obligation));
}

void add_sieve_error(Obligations& all) {
  for (const auto obligation :
       {log_series, log_residual, log_reduction, log_stage, unrounded_sine, cosine_series,
        angle_squared, cosine_stage, squaring, last_product, square_error}) {
    add_sieve(all, obligation());
  }
}

}  // namespace taper::proofs
