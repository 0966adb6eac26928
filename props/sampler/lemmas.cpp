// Lemmas 14 to 16 against MPFR. These also test the calculus that the proofs take as axioms.
#include "taper/spec/bounds/lemmas.hpp"

#include <fmt/format.h>

#include "taper/props/generators.hpp"
#include "taper/props/sampler/generators.hpp"
#include "taper/props/sampler/sampler.hpp"

namespace taper::props {
namespace {

using spec::approximate_log2;
using spec::Integer;
using spec::Interval;
using spec::pow2;
using spec::Rational;
using spec::rational_pow2;

// In [0, 1], with both ends.
Rational draw_fraction() {
  const Integer numerator = draw_integer(16);
  return Rational(numerator + draw_int(0, 1)) / pow2(16);
}

Interval ln_polynomial_error(int kappa, const Rational& y) {
  return spec::evaluate(spec::ln_polynomial(kappa), y) - spec::ln(1 - y, kappa + 64);
}

void ln_error() {
  const int kappa = draw_kappa();
  const Rational y = draw_fraction() / 2;
  require_within(ln_polynomial_error(kappa, y), rational_pow2(-kappa), kappa, "y = " + y.str());
}

Interval cos_polynomial_error(int kappa, const Rational& u) {
  const Rational bound = spec::cos_remainder_bound(kappa);
  const int bits = 64 - static_cast<int>(approximate_log2(bound));
  const Interval angle = 2 * u * spec::pi(bits);
  const spec::Polynomial p = spec::cos_polynomial(kappa);
  Interval value;
  for (std::size_t j = p.size(); j-- > 0;) {
    value = spec::round_outward(value * angle + p[j], bits + 3 * kappa);
  }
  return value - spec::cos_turns(u, bits);
}

void cos_error() {
  const int kappa = draw_kappa();
  const Rational u = draw_fraction();
  require_within(cos_polynomial_error(kappa, u), spec::cos_remainder_bound(kappa), kappa,
                 "u2 = " + u.str());
}

void newton_error() {
  const int kappa = draw_kappa();
  const int steps = spec::ceil_log2(kappa);
  const Rational ulp = rational_pow2(-kappa);
  const Integer scaled = std::max(draw_integer(kappa + 2), pow2(kappa));
  const Rational x = ulp * scaled;
  const Rational truncated = spec::truncated_newton_iterate(x, steps, kappa);
  require_within(truncated - spec::sqrt(x, kappa + 64), ulp, kappa, "x = " + x.str());
  require(truncated == ulp * spec::radius_stage(scaled, kappa),
          [&] { return "the sampler's root is not Lemma 16's at x = " + x.str(); });
  // Exact iterates double in length at each step, so they get a short x.
  const Rational short_x = 1 + 3 * draw_fraction();
  const Rational exact = spec::newton_iterate(short_x, steps);
  require(exact * exact >= short_x,
          [&] { return "the exact iterate is below the root of " + short_x.str(); });
  require_within(exact - spec::sqrt(short_x, kappa + 64), ulp, kappa, "x = " + short_x.str());
}

// `error_at(x)` must be within `bound_at(x)`, for x from `first` to `last`.
Finding error_curve(Plot plot, int first, int last, int step,
                    const std::function<Rational(int)>& error_at,
                    const std::function<Rational(int)>& bound_at) {
  plot.series = {{"measured against MPFR", Series::Look::dots}, {"its bound"}};
  std::string text;
  for (int x = first; x <= last; x += step) {
    const Rational error = error_at(x);
    const Rational bound = bound_at(x);
    text = fmt::format("at {}, the error is 2^{:.1f} and the bound 2^{:.1f}", x,
                       approximate_log2(error), approximate_log2(bound));
    require(error > 0 && error <= bound, [&] { return text; });
    plot.series[0].points.emplace_back(x, approximate_log2(error));
    plot.series[1].points.emplace_back(x, approximate_log2(bound));
  }
  return {text, plot};
}

Finding ln_curve() {
  return error_curve(
      {"The Taylor polynomial of ln, at ½", "κ", "log₂ error", {}}, 8, 128, 8,
      [](int kappa) { return ln_polynomial_error(kappa, Rational(1) / 2).magnitude(); },
      [](int kappa) { return rational_pow2(-kappa); });
}

Finding cos_curve() {
  return error_curve(
      {"The Taylor polynomial of cos, at 2π", "κ", "log₂ error", {}}, 8, 128, 8,
      [](int kappa) { return cos_polynomial_error(kappa, 1).magnitude(); },
      spec::cos_remainder_bound);
}

// The exact error starts at most at 1 and is then at most half its square; truncation adds 2 ulps.
Finding newton_curve() {
  constexpr int kappa = 128;
  const auto worst = [](int steps) {
    Rational error = 0;
    for (int sixteenths = 16; sixteenths < 64; ++sixteenths) {
      const Rational x = Rational(sixteenths) / 16;
      error = std::max(
          error,
          (spec::truncated_newton_iterate(x, steps, kappa) - spec::sqrt(x, 2 * kappa)).magnitude());
    }
    return error;
  };
  return error_curve(
      {"Newton's truncated iteration, at κ = 128", "steps", "log₂ of the worst error", {}}, 0,
      spec::ceil_log2(kappa), 1, worst,
      [](int steps) { return rational_pow2(1 - (1 << steps)) + rational_pow2(1 - kappa); });
}

}  // namespace

void require_within(const Interval& error, const Rational& bound, int kappa,
                    const std::string& where) {
  require(error.magnitude() <= bound, [&] {
    return fmt::format("at kappa = {} and {}, the error 2^{:.2f} exceeds 2^{:.2f}", kappa, where,
                       approximate_log2(error.magnitude()), approximate_log2(bound));
  });
}

void add_sampler_lemmas(CheckList& checks) {
  const std::string generated = "generated kappa and inputs";
  checks.property("lemma-14/against-mpfr", "The polynomial is within 2^-kappa of MPFR's ln.",
                  generated, 100, ln_error);
  checks.property("lemma-15/against-mpfr",
                  "The polynomial is within (2 pi)^(kappa+2) / (kappa+2)! of MPFR's cos.",
                  generated, 60, cos_error);
  checks.property("lemma-16/against-mpfr",
                  "The exact and the truncated iteration end within 2^-kappa of MPFR's root, and "
                  "the truncated one is the spec's.",
                  generated, 300, newton_error);
  checks.measured("lemma-14/errors",
                  "At the far end, 1/2, the polynomial's error is within 2^-kappa.",
                  "kappa = 8 to 128", ln_curve);
  checks.measured("lemma-15/errors",
                  "At the far end, 2 pi, the polynomial's error is within its bound.",
                  "kappa = 8 to 128", cos_curve);
  checks.measured("lemma-16/errors",
                  "After i truncated steps the error is at most 2^(1 - 2^i) + 2^(1-kappa).",
                  "kappa = 128, 48 values of x", newton_curve);
}

}  // namespace taper::props
