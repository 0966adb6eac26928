// Lemmas 14 and 15. Z3 knows no ln or cos, so it bounds how far each polynomial is from solving the
// function's differential equation, and a named axiom turns that into the error.
#include <fmt/core.h>

#include "taper/proofs/axioms.hpp"
#include "taper/proofs/sampler/real_arithmetic.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/spec/real.hpp"
#include "taper/spec/sampler/lemmas.hpp"

namespace taper::proofs {
namespace {

using impl::Constant;
using spec::Polynomial;
using spec::Rational;
using spec::rational_pow2;

Rational one_half() { return Rational(1) / 2; }

expr polynomial(const Lemma& lemma, const Polynomial& p, const expr& x) {
  z3::expr_vector terms(lemma.context());
  terms.push_back(lemma.number(p.at(0)));
  for (std::size_t j = 1; j < p.size(); ++j) {
    if (p[j] != 0) {
      terms.push_back(lemma.number(p[j]) * power_of(x, static_cast<int>(j)));
    }
  }
  return z3::sum(terms);
}

// The error's slope is p' + 1/(1−y). Times 1 − y, for the polynomial of degree n, it is y^n.
void ln_induction(Lemma& lemma) {
  const expr y = lemma.real("y", 0, one_half(), "1 - x");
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
}

void ln_residual(Lemma& lemma, int kappa) {
  const Polynomial p = spec::ln_polynomial(kappa);
  const expr y = lemma.real("y", 0, one_half(), "1 - x");
  const expr residual = 1 + (1 - y) * polynomial(lemma, spec::derivative(p), y);
  lemma.conclude(polynomial(lemma, p, lemma.number(0)) == 0, "p(0) = 0");
  // Z3 factors what it compares, and y^κ − 2^−κ has so many factors that this takes minutes at
  // some κ. Hence the line between the two.
  const expr bound = lemma.number(rational_pow2(-kappa - (lemma.broken() ? 1 : 0)));
  const expr line = bound * (lemma.number(one_half()) + y);
  lemma.conclude(between(lemma.number(0), residual, line) && line <= bound,
                 "0 <= 1 + (1-y) p'(y) <= 2^-kappa (1/2 + y) <= 2^-kappa");
}

// With t the last term of p, the next is −t x² / ((n+1)(n+2)), whose second derivative is −t.
void cos_induction(Lemma& lemma) {
  const expr n = lemma.real("n", 0, Lemma::unbounded, "the degree of p");
  const expr x = lemma.real("x", 0, Lemma::unbounded, "the angle");
  const expr last =
      lemma.real("last", Lemma::unbounded, Lemma::unbounded, "p's last term, +-x^n/n!");
  const expr p = lemma.real("p", Lemma::unbounded, Lemma::unbounded, "p(x)");
  const expr curvature = last - p;  // The hypothesis, solved for p''.
  const expr next_over_x2 = -last / ((n + 1) * (n + (lemma.broken() ? 3 : 2)));
  const expr next = next_over_x2 * x * x;
  const expr next_curvature = (n + 2) * (n + 1) * next_over_x2;
  lemma.conclude((curvature + next_curvature) + (p + next) == next,
                 "after one more term, p'' + p is the new last term");
}

void cos_constant(Lemma& lemma) {
  const expr turn_squared = lemma.number(spec::full_turn_squared_bound());
  const auto scaled_remainder = [&](int kappa) {
    return power_of(turn_squared, kappa / 2 + 1) /
           lemma.number(Rational(spec::factorial(kappa + 2))) * lemma.number(rational_pow2(kappa));
  };
  lemma.conclude(scaled_remainder(8) <= 8192 && scaled_remainder(10) <= 8192,
                 "2^kappa R <= 2^13 at kappa = 8 and 10");
  lemma.conclude(scaled_remainder(lemma.broken() ? 26 : 28) <= 1, "2^kappa R <= 1 at kappa = 28");
  const expr kappa = lemma.real("kappa", 10, Lemma::unbounded, "the degree");
  const expr scaled = lemma.real("scaled", 0, Lemma::unbounded, "2^kappa R");
  lemma.conclude(4 * scaled * turn_squared / ((kappa + 3) * (kappa + 4)) <= scaled,
                 "2^kappa R does not grow from kappa to kappa + 2");
}

void cos_residual(Lemma& lemma, int kappa) {
  const Polynomial p = spec::cos_polynomial(kappa);
  const Polynomial slope = spec::derivative(p);
  const expr zero = lemma.number(0);
  const expr x = lemma.real("x", 0, 7, "the angle, past 2 pi");
  const expr residual = polynomial(lemma, spec::derivative(slope), x) + polynomial(lemma, p, x);
  const expr bound = power_of(x, kappa) /
                     lemma.number(Rational(spec::factorial(kappa) + (lemma.broken() ? 1 : 0)));
  lemma.conclude(polynomial(lemma, p, zero) == 1 && polynomial(lemma, slope, zero) == 0,
                 "p(0) = 1 and p'(0) = 0");
  lemma.conclude(near(residual, zero, bound), "|p''(x) + p(x)| <= x^kappa / kappa!");
}

// Concludes that the shipped constant is `exact`, with its magnitude rounded down to the grid.
void expect_truncated(Lemma& lemma, const Constant& constant, const expr& exact, int kappa,
                      const std::string& name) {
  const spec::Integer shipped = spec::from_words(impl::constant_magnitude(constant, kappa));
  const expr magnitude =
      lemma.number(Rational(shipped + (lemma.broken() && constant.index == 1 ? 1 : 0)));
  const expr scaled = lemma.number(rational_pow2(kappa)) * (constant.negative() ? -exact : exact);
  lemma.conclude(magnitude <= scaled && scaled < magnitude + 1,
                 "the shipped " + name + " is the exact one, truncated");
}

expr enclosed(Lemma& lemma, const std::string& name, const spec::Interval& range) {
  return lemma.real(name, range.lo, range.hi, "between MPFR's bounds");
}

void ln_constants(Lemma& lemma, int kappa) {
  const Polynomial p = spec::ln_polynomial(kappa);
  expect_truncated(lemma, {Constant::Series::ln2, 0},
                   enclosed(lemma, "ln2", spec::ln(Rational(2), kappa + 64)), kappa, "ln 2");
  for (int j = 0; j < kappa; ++j) {
    expect_truncated(lemma, {Constant::Series::log, j}, lemma.number(Rational(-p.at(j + 1))), kappa,
                     fmt::format("a[{}]", j));
  }
}

void cos_constants(Lemma& lemma, int kappa) {
  const Polynomial p = spec::cos_polynomial(kappa);
  const int bits = kappa + 64;
  for (int j = 0; j <= kappa / 2; ++j) {
    const expr turn_power = enclosed(lemma, fmt::format("two_pi_to_{}", 2 * j),
                                     spec::power(Rational(2) * spec::pi(bits), 2 * j, bits));
    expect_truncated(lemma, {Constant::Series::cos, j},
                     lemma.number(p.at(std::size_t{2} * j)) * turn_power, kappa,
                     fmt::format("b[{}]", j));
  }
}

// The kernel with no rounding and exact constants, to show which polynomials it evaluates.
class ExactSeries : public RealArithmetic {
 public:
  ExactSeries(Lemma& lemma, int kappa)
      : RealArithmetic(lemma, std::nullopt, kappa),
        ln2(lemma.real("ln2", 0, 1, "stands for ln 2")),
        turn(lemma.real("turn", 6, 7, "stands for 2 pi")),
        shift(lemma.real("s", 0, Lemma::unbounded, "u1 = 2^-s (1 - y)")),
        y(lemma.real("y", 0, one_half(), "u1 = 2^-s (1 - y)")),
        ln_(spec::ln_polynomial(kappa)),
        cos_(spec::cos_polynomial(kappa)) {}

  expr constant(const Constant& c) const {
    if (c.series == Constant::Series::cos) {
      return lemma().number(cos_.at(2 * static_cast<std::size_t>(c.index))) *
             power_of(turn, 2 * c.index);
    }
    return c.series == Constant::Series::ln2 ? ln2 : lemma().number(Rational(-ln_.at(c.index + 1)));
  }
  static std::vector<expr> scratch(std::span<const expr> list) {
    return {list.begin(), list.end()};
  }
  impl::Split<expr, expr> split_base2(const expr& /*u1*/) const { return {shift, 1 - y}; }

  expr ln2;
  expr turn;
  expr shift;
  expr y;

 private:
  Polynomial ln_;
  Polynomial cos_;
};

void ln_kernel(Lemma& lemma, int kappa) {
  ExactSeries arith(lemma, kappa);
  const expr log =
      impl::log_stage(arith, impl::load_constants(arith), lemma.real("u1", 0, 1, "the input"));
  const expr p =
      polynomial(lemma, spec::ln_polynomial(lemma.broken() ? kappa - 1 : kappa), arith.y);
  lemma.conclude(log == 2 * (arith.shift * arith.ln2 - p), "log_stage is 2 (s ln 2 - p(y))");
}

void cos_kernel(Lemma& lemma, int kappa) {
  ExactSeries arith(lemma, kappa);
  const expr u2 = lemma.real("u2", 0, 1, "the input");
  const expr p =
      polynomial(lemma, spec::cos_polynomial(lemma.broken() ? kappa - 2 : kappa), arith.turn * u2);
  lemma.conclude(impl::cosine_stage(arith, impl::load_constants(arith), u2) == p,
                 "cosine_stage is p(2 pi u2)");
}

}  // namespace

void add_taylor(Obligations& all) {
  all.push_back(
      {"lemma-14/induction",
       "For the Taylor polynomial p of ln(1-y) of any degree n, and y in [0, 1/2]: 1 + (1-y) p' = "
       "y^n <= 2^-n. So the error's slope is at most 2^(1-n), and the error at most 2^-n.",
       "every kappa",
       "each term divides the bound by 3, not 2",
       "QF_NRA",
       ln_induction,
       {axioms::induction(), axioms::power_rule(), axioms::ln_derivative(), axioms::mean_value()}});
  all.push_back(
      {"lemma-15/induction",
       "For the Taylor polynomial p of cos, p'' + p stays equal to p's last term, as it is for p = "
       "1. So at degree kappa the error on [0, 2 pi] is at most R = (2 pi)^(kappa+2) / (kappa+2)!.",
       "every kappa",
       "a factor of the factorial is off by one",
       "QF_NRA",
       cos_induction,
       {axioms::induction(), axioms::power_rule(), axioms::oscillator()}});
  all.push_back({"lemma-15/constant",
                 "R = (2 pi)^(kappa+2) / (kappa+2)! is at most 2^(13-kappa) for every even kappa "
                 ">= 8, and at most 2^-kappa from kappa = 28.",
                 "every kappa",
                 "R <= 2^-kappa already at kappa = 26",
                 "QF_NRA",
                 cos_constant,
                 {axioms::induction(), axioms::pi_bound()}});
}

void add_taylor_at(Obligations& all, int kappa) {
  const auto add = [&](std::string_view name, std::string statement, std::string twin,
                       std::string logic, void (*state)(Lemma&, int), std::vector<Axiom> axioms) {
    all.push_back({fmt::format("{}-{}", name, kappa), std::move(statement),
                   fmt::format("kappa = {}", kappa), std::move(twin), std::move(logic),
                   [=](Lemma& lemma) { state(lemma, kappa); }, std::move(axioms)});
  };
  add("lemma-14/residual",
      "The spec's polynomial has p(0) = 0 and 0 <= 1 + (1-y) p'(y) <= 2^-kappa on [0, 1/2], so it "
      "is within 2^-kappa of ln(1-y).",
      "half the bound", "QF_NRA", ln_residual,
      {axioms::power_rule(), axioms::ln_derivative(), axioms::mean_value()});
  add("lemma-14/constants",
      "The shipped ln 2 and coefficients a[j] are the exact ones, truncated to kappa bits.",
      "a[1] is one ulp larger", "QF_LRA", ln_constants, {axioms::mpfr_enclosures()});
  add("lemma-14/kernel",
      "With exact constants and no rounding, the shipped log_stage is 2 (s ln 2 - p(y)) for the "
      "spec's polynomial p.",
      "p lacks its last term", "QF_NRA", ln_kernel, {});
  add("lemma-15/residual",
      "The spec's polynomial has p(0) = 1, p'(0) = 0 and |p'' + p| <= x^kappa / kappa! on [0, 7], "
      "so on [0, 2 pi] it is within (2 pi)^(kappa+2) / (kappa+2)! of cos.",
      "kappa! + 1 in the bound", "QF_NRA", cos_residual,
      {axioms::power_rule(), axioms::oscillator(), axioms::pi_bound()});
  add("lemma-15/constants",
      "The shipped coefficients b[j] are the exact ones, with magnitudes truncated to kappa bits.",
      "b[1] is one ulp larger in magnitude", "QF_LRA", cos_constants, {axioms::mpfr_enclosures()});
  add("lemma-15/kernel",
      "With exact constants and no rounding, the shipped cosine_stage is p(2 pi u2) for the spec's "
      "polynomial p.",
      "p lacks its last term", "QF_NRA", cos_kernel, {});
}

}  // namespace taper::proofs
