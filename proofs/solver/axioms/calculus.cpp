// All that Z3 is told of ln, the root, cos, sin and π.
#include "taper/proofs/solver/axioms.hpp"
#include "taper/proofs/solver/evaluator.hpp"

namespace taper::proofs::axioms {
namespace {

using spec::Polynomial;
using spec::Rational;

expr positive(Lemma& lemma, const std::string& name) {
  expr x = any_real(lemma, name);
  lemma.given(x > 0);
  return x;
}

}  // namespace

StatedAxiom ln_product() {
  return {{"ln-product", "ln xy = ln x + ln y, for positive x and y."}, [](Lemma& lemma) {
            const expr x = positive(lemma, "x");
            const expr y = positive(lemma, "y");
            lemma.conclude(fn::ln(x * y) == fn::ln(x) + fn::ln(y), "");
          }};
}

StatedAxiom ln_scaling() {
  return {{"ln-scaling", "ln(x 2^n) = ln x + n ln 2, for a positive x."}, [](Lemma& lemma) {
            const expr x = positive(lemma, "x");
            const expr n = lemma.integer("n", Lemma::unbounded, Lemma::unbounded, "any integer");
            lemma.conclude(
                fn::ln(x * fn::pow2(n)) == fn::ln(x) + fn::ln(lemma.number(2)) * z3::to_real(n),
                "");
          }};
}

StatedAxiom ln_increasing() {
  return {{"ln-increasing", "ln x <= ln y, for 0 < x <= y."}, [](Lemma& lemma) {
            const expr x = positive(lemma, "x");
            const expr y = lemma.real("y", x, Lemma::unbounded, "no smaller");
            lemma.conclude(fn::ln(x) <= fn::ln(y), "");
          }};
}

StatedAxiom ln_tangent() {
  return {{"ln-tangent", "ln y - ln x <= (y - x)/x, for positive x and y."}, [](Lemma& lemma) {
            const expr x = positive(lemma, "x");
            const expr y = positive(lemma, "y");
            lemma.conclude(fn::ln(y) - fn::ln(x) <= (y - x) / x, "");
          }};
}

StatedAxiom square_root() {
  return {{"square-root", "For x >= 0, sqrt x is not negative and its square is x."},
          [](Lemma& lemma) {
            const expr x = lemma.real("x", 0, Lemma::unbounded, "not negative");
            lemma.conclude(fn::sqrt(x) >= 0 && x == fn::sqrt(x) * fn::sqrt(x), "");
          }};
}

StatedAxiom cos_range() {
  return {{"cos-range", "|cos x| <= 1."},
          [](Lemma& lemma) { lemma.conclude(between(-1, fn::cos(any_real(lemma, "x")), 1), ""); }};
}

StatedAxiom cos_slope() {
  return {{"cos-slope", "|cos x - cos y| <= |x - y|."}, [](Lemma& lemma) {
            const expr x = any_real(lemma, "x");
            const expr y = any_real(lemma, "y");
            lemma.conclude(near(fn::cos(x), fn::cos(y), z3::max(x - y, y - x)), "");
          }};
}

StatedAxiom cos_as_sine() {
  return {{"cos-as-sine",
           "cos 2 pi u = sin pi(1/2 - 2u) = -sin pi(2u - 1/2) = -sin pi(3/2 - 2u) = sin pi(2u - "
           "3/2)."},
          [](Lemma& lemma) {
            const expr u = any_real(lemma, "u");
            const expr pi = fn::pi(lemma.context());
            const expr cosine = fn::cos(2 * pi * u);
            const expr half = lemma.number(Rational(1) / 2);
            lemma.conclude(cosine == fn::sin(pi * (half - 2 * u)) &&
                               cosine == -fn::sin(pi * (2 * u - half)) &&
                               cosine == -fn::sin(pi * (3 * half - 2 * u)) &&
                               cosine == fn::sin(pi * (2 * u - 3 * half)),
                           "");
          }};
}

StatedAxiom sine_range() {
  return {{"sine-range", "0 <= sin pi v <= 1, for v in [0, 1/2]."}, [](Lemma& lemma) {
            const expr v = lemma.real("v", 0, Rational(1) / 2, "in half turns");
            lemma.conclude(between(0, fn::sin(fn::pi(lemma.context()) * v), 1), "");
          }};
}

spec::Interval enclosure_of(const expr& term, int bits) {
  const Evaluator::Value value = Evaluator()(term);
  if (!value) {
    throw std::logic_error("there is no value to enclose for " + term.to_string());
  }
  return spec::round_outward(*value, bits);
}

// The numbers come from the term itself, so the two cannot be mismatched.
StatedAxiom enclosure(const expr& term, int bits) {
  return {{"mpfr-enclosures",
           "Our interval arithmetic over MPFR, rounding outward, encloses a term that has no "
           "variable."},
          [=](Lemma& lemma) {
            const auto [lo, hi] = enclosure_of(term, bits);
            lemma.conclude(between(lo, term, hi), "");
          }};
}

expr ln_residual_is_small(const Polynomial& p, int n, const expr& s) {
  return near(1 + (1 - s) * polynomial(spec::derivative(p), s), numeral(s.ctx(), 0),
              power_of(s, n));
}

StatedAxiom ln_comparison(const Polynomial& p, int n, const Rational& end) {
  return {{"ln-comparison",
           "If p(0) = 0 and |1 + (1-s) p'(s)| <= s^n on [0, Y], where Y < 1, then there p(y) is "
           "within y Y^n / (n+1)(1-Y) of ln(1-y). (The difference has the slope (1 + (1-s) p'(s)) "
           "/ (1-s).)"},
          [=](Lemma& lemma) {
            const expr y = lemma.real("y", 0, end, "the argument");
            const expr s = lemma.witness("s", y.get_sort(), 0, end);
            lemma.given(lemma.number(p.at(0)) == 0 && lemma.number(end) < 1 &&
                        ln_residual_is_small(p, n, s));
            const Rational slope = spec::power(end, n) / ((n + 1) * (1 - end));
            lemma.conclude(near(polynomial(p, y), fn::ln(1 - y), slope * y), "");
          }};
}

expr oscillator_residual_is_small(const Polynomial& p, int n, const expr& s) {
  return near(polynomial(spec::derivative(spec::derivative(p)), s) + polynomial(p, s),
              numeral(s.ctx(), 0), 1 / Rational(spec::factorial(n)) * power_of(s, n));
}

StatedAxiom oscillator(const Polynomial& p, int n, const Rational& end) {
  return {
      {"oscillator",
       "If |p''(s) + p(s)| <= s^n/n! on [0, X], then there p(x) is within X^(n+2)/(n+2)! of "
       "p(0) cos x + p'(0) sin x. (The difference is the integral of sin(x-s) (p''(s) + p(s)), "
       "and |sin d| <= d.)"},
      [=](Lemma& lemma) {
        const expr x = lemma.real("x", 0, end, "the angle");
        lemma.given(oscillator_residual_is_small(p, n, lemma.witness("s", x.get_sort(), 0, end)));
        lemma.conclude(near(polynomial(p, x), p.at(0) * fn::cos(x) + p.at(1) * fn::sin(x),
                            spec::power(end, n + 2) / spec::factorial(n + 2)),
                       "");
      }};
}

}  // namespace taper::proofs::axioms
