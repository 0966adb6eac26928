// The short path's tables and polynomials, against the true ln, root and sine.
#include <algorithm>

#include "taper/proofs/sampler/error_tracker.hpp"
#include "taper/proofs/sampler/fast/short_arithmetic.hpp"
#include "taper/proofs/sampler/ideal.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/proofs/solver/axioms.hpp"

namespace taper::proofs {
namespace {

namespace fast = impl::fast;
using spec::Polynomial;
using spec::Rational;
using spec::rational_pow2;

constexpr int log_degree = static_cast<int>(fast::log_series.size());
constexpr int sine_degree = 2 * static_cast<int>(fast::sine_series.size()) - 1;

// sin = −cos′.
Polynomial sine_polynomial(int degree) {
  Polynomial p = spec::derivative(spec::cos_polynomial(degree + 1));
  std::ranges::transform(p, p.begin(), std::negate());
  return p;
}

expr any_fraction(Lemma& lemma) {
  expr m = lemma.real("m", Rational(1) / 2, 1, "a normalized number");
  lemma.given(m < 1);
  return m;
}

Obligation fast_constants() {
  return {
      .id = "construction-2/fast-constants",
      .statement =
          "Each shipped constant is at most 2^-84 below its true value: ln 2, sqrt(1/2), the "
          "Taylor coefficients of -ln(1-r) / 64 and sin(pi v) / 8, and for the step d of each "
          "interval, ln(1 + d) / 64 and 1 / sqrt(1 + d).",
      .twin = "the first coefficient of the sine is two units larger",
      .logic = "QF_UFLRA",
      .state = [](Lemma& lemma) {
        z3::context& context = lemma.context();
        const expr m = any_fraction(lemma);
        auto arith = ShortArithmetic::shipped(context);
        const auto exact = ShortArithmetic::exact(context);
        if (lemma.broken()) {
          arith.replace(fast::sine_series[0], lemma.number(to_rational(fast::sine_series[0] + 2)));
        }
        const auto compare = [&](const std::string& name, const expr& shipped, const expr& truth) {
          lemma.conclude(between(0, truth - shipped, to_rational(1)),
                         name + " is at most 2^-84 below its true value");
        };
        for (const auto& [name, shipped, truth] : rounded_constants(context)) {
          compare(name, arith.constant(shipped), truth);
        }
        compare("log_of_steps", arith.look_up<fast::log_of_steps>(m),
                exact.look_up<fast::log_of_steps>(m));
        compare("root_of_steps", arith.look_up<fast::root_of_steps>(m),
                exact.look_up<fast::root_of_steps>(m));
        lemma.prove_by([&context](Proof& proof) {
          constexpr int bits = 2 * fast::fraction_bits;
          for (const FastConstant& constant : rounded_constants(context)) {
            proof.use(axioms::enclosure(constant.exact, bits));
          }
          for (const fast::Fraction d : fast::steps) {
            const expr step = numeral(context, 1 + to_rational(d));
            proof.use(axioms::enclosure(fn::ln(step), bits));
            proof.use(axioms::enclosure(1 / fn::sqrt(step), bits));
          }
        });
      }};
}

Obligation fast_reduce() {
  return {
      .id = "construction-2/fast-reduce",
      .statement =
          "For m in [1/2, 1) and the step d of its interval, r = 1 - m (1 + d) is in [0, 1/17 + "
          "2^-27], and the shipped reduce errs upward by at most 2^-82. From 31/32 on, d is 0 and "
          "it is exact.",
      .twin = "the first interval has the second's step",
      .logic = "QF_NRA",
      .state = [](Lemma& lemma) {
        const expr m = any_fraction(lemma);
        auto arith = ShortArithmetic::shipped(lemma.context());
        auto exact = ShortArithmetic::exact(lemma.context());
        if (lemma.broken()) {
          arith.replace(fast::steps[0], arith.constant(fast::steps[1]));
        }
        const expr d = exact.look_up<fast::steps>(m);
        const expr r = fast::reduce(exact, m).r;
        const expr computed = fast::reduce(arith, m).r;
        lemma.conclude(1 - r == m * (1 + d) && d >= 0 && between(0, r, largest_reduced()),
                       "r is 1 - m (1 + d), and in range");
        lemma.conclude(between(0, computed - r, rational_pow2(-fast::product_error_bits)),
                       "reduce errs upward by one product");
        lemma.conclude(z3::implies(32 * m >= 31, d == 0 && r == 1 - m && computed == r),
                       "the last interval is exact");
        lemma.conclude(arith.in_range(), "each operation stays in range");
        lemma.prove_by(
            [=](Proof& proof) { proof.use(axioms::short_product(), {{"a", m}, {"b", d}}); });
      }};
}

Obligation fast_residuals() {
  return {.id = "construction-2/fast-residuals",
          .statement =
              "On [0, 2], the Taylor polynomials of ln(1-s) and sin s, of the shipped degrees, "
              "solve their differential equations up to their last term.",
          .twin = "the sine's lacks its last term",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr s = lemma.real("s", 0, 2, "the argument");
            lemma.conclude(
                axioms::ln_residual_is_small(spec::ln_polynomial(log_degree), log_degree, s),
                "|1 + (1-s) p'(s)| <= s^n");
            const Polynomial sine = sine_polynomial(sine_degree - (lemma.broken() ? 2 : 0));
            lemma.conclude(axioms::oscillator_residual_is_small(sine, sine_degree, s),
                           "|p''(s) + p(s)| <= s^n / n!");
          }};
}

Obligation fast_series() {
  return {.id = "construction-2/fast-series",
          .statement =
              "With exact constants and no rounding, the shipped polynomial and sine are the "
              "Taylor polynomials of -ln(1-r) / 64 and sin(pi v) / 8.",
          .twin = "the logarithm's terms alternate",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            auto exact = ShortArithmetic::exact(lemma.context());
            const expr r = lemma.real("r", 0, 1, "the reduced argument");
            const expr v = lemma.real("v", 0, 1, "the angle, in half turns");
            const expr series = lemma.broken()
                                    ? fast::polynomial<true>(exact, fast::log_series, r)
                                    : fast::polynomial<false>(exact, fast::log_series, r);
            lemma.conclude(64 * (r * series) == -polynomial(spec::ln_polynomial(log_degree), r),
                           "the logarithm's series");
            lemma.conclude(8 * fast::sine(exact, v) ==
                               polynomial(sine_polynomial(sine_degree), fn::pi(v.ctx()) * v),
                           "the sine's series");
          }};
}

Obligation fast_remainders() {
  return {
      .id = "construction-2/fast-remainders",
      .statement =
          "With exact constants and no rounding, r times the shipped polynomial is within "
          "2^-71 r of -ln(1-r) / 64, and the shipped sine within 2^-70.3 of sin(pi v) / 8.",
      .twin = "a quarter of the sine's remainder",
      .logic = "QF_UFLRA",
      .state = [](Lemma& lemma) {
        auto exact = ShortArithmetic::exact(lemma.context());
        const expr r = lemma.real("r", 0, largest_reduced(), "the reduced argument");
        const expr v = lemma.real("v", 0, Rational(1) / 2, "the angle, in half turns");
        const expr pi = fn::pi(lemma.context());
        lemma.conclude(near(r * fast::polynomial<false>(exact, fast::log_series, r),
                            -fn::ln(1 - r) / 64, fast_log_remainder() * r),
                       "the logarithm's remainder");
        lemma.conclude(near(fast::sine(exact, v), fn::sin(pi * v) / 8,
                            fast_sine_remainder() / (lemma.broken() ? 4 : 1)),
                       "the sine's remainder");
        lemma.prove_by([=](Proof& proof) {
          proof.use("construction-2/fast-series", {{"r", r}, {"v", v}});
          proof.use(axioms::enclosure(pi, 32));
          use_product_range(proof, pi, axioms::enclosure_of(pi, 32), v, {0, Rational(1) / 2});
          const expr s = proof.use_for_any(
              axioms::ln_comparison(spec::ln_polynomial(log_degree), log_degree, largest_reduced()),
              {{"y", r}});
          proof.use("construction-2/fast-residuals", {{"s", s}});
          const expr angle = proof.use_for_any(
              axioms::oscillator(sine_polynomial(sine_degree), sine_degree, ideal::above_pi() / 2),
              {{"x", pi * v}});
          proof.use("construction-2/fast-residuals", {{"s", angle}});
        });
      }};
}

Obligation fast_root_series() {
  return {.id = "construction-2/fast-root-series",
          .statement =
              "With no rounding, 1 less r times the shipped polynomial is at most 2^-68 above the "
              "root of 1 - r.",
          .twin = "2^-70",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            auto exact = ShortArithmetic::exact(lemma.context());
            const expr r = lemma.real("r", 0, largest_reduced(), "the reduced argument");
            const expr p = 1 - r * fast::polynomial<false>(exact, fast::root_series, r);
            const expr below = p - lemma.number(root_remainder() / (lemma.broken() ? 4 : 1));
            lemma.conclude(below >= 0 && between(below * below, 1 - r, p * p),
                           "1 - r lies between the squares");
          }};
}

}  // namespace

void add_fast_tables(Obligations& all) {
  for (const auto obligation : {fast_constants, fast_reduce, fast_residuals, fast_series,
                                fast_remainders, fast_root_series}) {
    add_fast(all, obligation());
  }
}

}  // namespace taper::proofs
