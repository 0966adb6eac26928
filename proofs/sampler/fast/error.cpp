// The shipped short path against real Box–Muller, stage by stage and then run whole.
#include <algorithm>

#include "taper/proofs/sampler/error_tracker.hpp"
#include "taper/proofs/sampler/fast/short_arithmetic.hpp"
#include "taper/proofs/sampler/ideal.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/proofs/sampler/term_arithmetic.hpp"
#include "taper/proofs/solver/axioms.hpp"

namespace taper::proofs {
namespace {

namespace fast = impl::fast;
using spec::Rational;
using spec::rational_pow2;

// Each is a remainder, and the last bits that the products and constants lose.
Rational root_error_bound() { return root_remainder() + rational_pow2(-78); }
Rational radius_error_bound() { return 15 * rational_pow2(-73); }
Rational sine_error_bound() { return fast_sine_remainder() + rational_pow2(-78); }

ErrorTracker short_errors(Proof& proof) {
  return {proof, fast::product_error_bits, fast::fraction_bits};
}

// The twin's table has `c` smaller by a part in a million.
ShortArithmetic shipped_or_broken(const Lemma& lemma, fast::Fraction c) {
  auto arith = ShortArithmetic::shipped(lemma.context());
  if (lemma.broken()) {
    arith.replace(c, lemma.number(to_rational(c - (c >> 20))));
  }
  return arith;
}

expr boosted_log(const expr& u1) { return -(fn::pow2(fn::boost(u1)) * fn::ln(u1)) / 64; }

// The table's entry for m, and the r that `reduce` leaves. Returns the exact r.
template <const fast::Table<16>& Entries>
expr use_reduction(Proof& proof, ErrorTracker& errors, const expr& m) {
  auto arith = ShortArithmetic::shipped(m.ctx());
  auto exact = ShortArithmetic::exact(m.ctx());
  proof.use("construction-2/fast-constants", {{"m", m}});
  proof.use("construction-2/fast-reduce", {{"m", m}});
  const auto [least, most] = std::ranges::minmax(Entries);
  errors.know(arith.look_up<Entries>(m), exact.look_up<Entries>(m),
              {{to_rational(least), to_rational(most + 1)}, to_rational(1)});
  expr r = fast::reduce(exact, m).r;
  errors.know(fast::reduce(arith, m).r, r,
              {{0, largest_reduced()}, rational_pow2(-fast::product_error_bits)});
  return r;
}

void use_log_parts(Proof& proof, const expr& u1, const expr& computed) {
  auto arith = ShortArithmetic::shipped(u1.ctx());
  auto exact = ShortArithmetic::exact(u1.ctx());
  const expr s = fn::leading_zeros(u1);
  const expr m = u1 * fn::pow2(s);
  const expr power = fn::pow2(fn::boost(u1));
  const expr step = 1 + exact.look_up<fast::steps>(m);
  proof.use(axioms::normalization(64), {{"u", u1}});
  proof.use(axioms::boost(), {{"u", u1}});

  ErrorTracker errors = short_errors(proof);
  const expr r = use_reduction<fast::log_of_steps>(proof, errors, m);
  const expr computed_r = fast::reduce(arith, m).r;
  proof.use("construction-2/fast-boost",
            {{"power", power}, {"gap", 1 - u1}, {"r", r}, {"computed", computed_r}});
  errors.know(computed_r * power, r * power, errors.track(computed_r, r));
  errors.know(z3::to_real(s) / 64, {0, Rational(63) / 64});
  errors.track(computed, fast::minus_log(exact, exact.split_unit(u1)));

  proof.use(axioms::enclosure(fn::ln(u1.ctx().real_val(1)), 0));
  proof.use(axioms::ln_tangent(), {{"x", 1}, {"y", u1}});
  proof.use(axioms::ln_scaling(), {{"x", u1}, {"n", s}});
  proof.use(axioms::ln_product(), {{"x", m}, {"y", step}});
  proof.use("construction-2/fast-remainders", {{"r", r}, {"v", 0}});
  proof.use("construction-2/fast-log-parts",
            {{"power", power},
             {"s", s},
             {"ln2", fn::ln(u1.ctx().real_val(2))},
             {"ln_step", fn::ln(step)},
             {"gap", 1 - u1},
             {"ln_u", fn::ln(u1)},
             {"ln_rest", fn::ln(1 - r)},
             {"r", r},
             {"series", fast::polynomial<false>(exact, fast::log_series, r)}});
}

Obligation fast_log() {
  return {.id = "construction-2/fast-log",
          .statement =
              "For every u1 > 0, the shipped minus_log is within 2^-75 of -2^boost ln u1 / 64, "
              "which is in [2^-12, 0.7], and each of its operations stays in range.",
          .twin = "ln 2 is smaller by a part in a million",
          .logic = "QF_AUFLIRA",
          .state = [](Lemma& lemma) {
            const expr u1 = any_short_u1(lemma);
            auto arith = shipped_or_broken(lemma, fast::ln2);
            const expr computed = fast::minus_log(arith, arith.split_unit(u1));
            lemma.conclude(near(computed, boosted_log(u1), fast_log_error()),
                           "minus_log is near the boosted logarithm");
            lemma.conclude(between(fast_log_range().lo, boosted_log(u1), fast_log_range().hi),
                           "the boosted logarithm's range");
            lemma.conclude(arith.in_range(), "each operation stays in range");
            lemma.prove_by([=](Proof& proof) { use_log_parts(proof, u1, computed); });
          }};
}

Obligation fast_root() {
  return {.id = "construction-2/fast-root",
          .statement =
              "For x in [1/2, 1), the shipped root is within 2^-68 + 2^-78 of sqrt x, and each of "
              "its operations stays in range.",
          .twin = "the series' first coefficient is smaller by a part in a million",
          .logic = "QF_UFLRA",
          .state = [](Lemma& lemma) {
            const expr x = lemma.real("x", Rational(1) / 2, 1, "the argument");
            lemma.given(x < 1);
            auto arith = shipped_or_broken(lemma, fast::root_series[0]);
            const expr computed = fast::root(arith, x);
            lemma.conclude(near(computed, fn::sqrt(x), root_error_bound()) && fn::sqrt(x) <= 1,
                           "root is near the root");
            lemma.conclude(arith.in_range(), "each operation stays in range");
            lemma.prove_by([=](Proof& proof) {
              auto exact = ShortArithmetic::exact(x.ctx());
              ErrorTracker errors = short_errors(proof);
              const expr r = use_reduction<fast::root_of_steps>(proof, errors, x);
              errors.track(computed, fast::root(exact, x));
              const expr step = 1 + exact.look_up<fast::steps>(x);
              proof.use(axioms::square_root(), {{"x", x}});
              proof.use(axioms::square_root(), {{"x", step}});
              proof.use("construction-2/fast-root-series", {{"r", r}});
              proof.use("construction-2/fast-root-parts",
                        {{"x", x},
                         {"root_of_x", fn::sqrt(x)},
                         {"step", step},
                         {"root_of_step", fn::sqrt(step)},
                         {"rest", r * fast::polynomial<false>(exact, fast::root_series, r)}});
            });
          }};
}

// With k = ⌊(n + boost)/2⌋ + 1, that 2^−k · 2^−k · 2^n · 2^boost is ½ or ¼.
void use_powers(Proof& proof, const expr& n, const expr& boost, const expr& minus_k) {
  const auto multiply = [&](const Term& a, const Term& b) {
    proof.use(axioms::powers_of_two(), {{"a", a}, {"b", b}});
  };
  multiply(n, boost);
  multiply(minus_k, minus_k);
  multiply(minus_k + minus_k, n + boost);
  multiply(minus_k, -1);
  for (const int exponent : {-1, -2}) {
    proof.use(axioms::enclosure(fn::pow2(n.ctx().int_val(exponent)), 2));
  }
}

void use_radius_parts(Proof& proof, const expr& u1, const expr& log, const expr& computed) {
  z3::context& context = u1.ctx();
  const expr n = fn::leading_zeros(log);
  const expr x = log * fn::pow2(n);
  const expr boost = fn::boost(u1);
  proof.use("construction-2/fast-log", {{"u1", u1}});
  proof.use(axioms::normalization(16), {{"u", log}});
  proof.use(axioms::boost(), {{"u", u1}});
  proof.use("construction-2/fast-root", {{"x", x}});
  proof.use(axioms::square_root(), {{"x", x}});

  const expr half = context.real_val(1, 2);
  const expr minus_k = -((n + boost) / 2 + 1);
  const expr odd_part = z3::ite(z3::mod(n + boost, 2) == 1, half, fn::sqrt(half));
  const expr radius = fn::sqrt(x) * odd_part * fn::pow2(minus_k);
  use_powers(proof, n, boost, minus_k);
  proof.use(axioms::square_root(), {{"x", half}});
  proof.use(axioms::enclosure(fn::sqrt(half), 2 * fast::fraction_bits));
  proof.use("construction-2/fast-scaling", {{"log", log},
                                            {"up", fn::pow2(n)},
                                            {"power", fn::pow2(boost)},
                                            {"down", fn::pow2(minus_k)},
                                            {"root", fn::sqrt(x)},
                                            {"root_of_half", fn::sqrt(half)},
                                            {"odd_part", odd_part}});

  auto arith = ShortArithmetic::shipped(context);
  ErrorTracker errors = short_errors(proof);
  errors.know(fast::root(arith, x), fn::sqrt(x), {{0, 1}, root_error_bound()});
  errors.know(fn::pow2(minus_k), {0, Rational(1) / 2});
  errors.track(computed, radius);

  proof.use(axioms::enclosure(fn::ln(context.real_val(1)), 0));
  proof.use(axioms::ln_increasing(), {{"x", u1}, {"y", 1}});
  proof.use(axioms::square_root(), {{"x", ideal::log(u1)}});
  proof.use("construction-2/fast-radius", {{"power", fn::pow2(boost)},
                                           {"root", ideal::radius(u1)},
                                           {"ln_u", fn::ln(u1)},
                                           {"radius", radius}});
}

Obligation fast_radius_stage() {
  return {.id = "construction-2/fast-radius-stage",
          .statement =
              "For every u1 > 0, the shipped radius of the shipped minus_log is within 2^-69 of "
              "sqrt(-2 ln u1) / 32, and each of their operations stays in range.",
          .twin = "sqrt(1/2) is smaller by a part in a million",
          .logic = "QF_AUFLIRA",
          .state = [](Lemma& lemma) {
            const expr u1 = any_short_u1(lemma);
            auto arith = shipped_or_broken(lemma, fast::root_of_half);
            const ShortArithmetic::Unit u = arith.split_unit(u1);
            const expr log = fast::minus_log(arith, u);
            const expr computed = fast::radius(arith, log, u.boost);
            lemma.conclude(near(computed, ideal::radius(u1) / 32, radius_error_bound()),
                           "radius is near sqrt(-2 ln u1) / 32");
            lemma.conclude(between(0, ideal::radius(u1) / 32, Rational(3) / 10), "its range");
            lemma.conclude(arith.in_range(), "each operation stays in range");
            lemma.prove_by([=](Proof& proof) { use_radius_parts(proof, u1, log, computed); });
          }};
}

Obligation fast_sine() {
  return {.id = "construction-2/fast-sine",
          .statement =
              "For v in [0, 1/2], the shipped sine is within 2^-70 of sin(pi v) / 8, and each of "
              "its operations stays in range.",
          .twin = "the first coefficient is smaller by a part in a million",
          .logic = "QF_UFLRA",
          .state = [](Lemma& lemma) {
            const expr v = lemma.real("v", 0, Rational(1) / 2, "the angle, in half turns");
            auto arith = shipped_or_broken(lemma, fast::sine_series[0]);
            const expr computed = fast::sine(arith, v);
            lemma.conclude(near(computed, fn::sin(fn::pi(v.ctx()) * v) / 8, sine_error_bound()),
                           "sine is near sin(pi v) / 8");
            lemma.conclude(arith.in_range(), "each operation stays in range");
            lemma.prove_by([=](Proof& proof) {
              proof.use("construction-2/fast-constants", {{"m", Rational(1) / 2}});
              proof.use("construction-2/fast-remainders", {{"r", 0}, {"v", v}});
              auto exact = ShortArithmetic::exact(v.ctx());
              ErrorTracker errors = short_errors(proof);
              errors.know(v, {0, Rational(1) / 2});
              errors.track(computed, fast::sine(exact, v));
            });
          }};
}

void use_fast_stages(Proof& proof, const expr& u1, const expr& u2) {
  auto arith = ShortArithmetic::shipped(u1.ctx());
  const ShortArithmetic::Unit u = arith.split_unit(u1);
  const expr radius = fast::radius(arith, fast::minus_log(arith, u), u.boost);
  const expr v = arith.fold(u2);
  const expr true_sine = fn::sin(fn::pi(v.ctx()) * v);
  proof.use("construction-2/fast-radius-stage", {{"u1", u1}});
  proof.use("construction-2/fast-sine", {{"v", v}});
  proof.use(axioms::sine_range(), {{"v", v}});
  proof.use(axioms::cos_as_sine(), {{"u", u2}});
  proof.use("construction-2/fast-signs",
            {{"radius", ideal::radius(u1)}, {"sine", true_sine}, {"cosine", ideal::cosine(u2)}});
  use_product_range(proof, ideal::radius(u1) / 32, {0, Rational(3) / 10}, true_sine / 8,
                    {0, Rational(1) / 8});
  ErrorTracker errors = short_errors(proof);
  errors.know(radius, ideal::radius(u1) / 32, {{0, Rational(3) / 10}, radius_error_bound()});
  errors.know(fast::sine(arith, v), true_sine / 8, {{0, Rational(1) / 8}, sine_error_bound()});
  errors.track(arith.mul(radius, fast::sine(arith, v)), ideal::radius(u1) / 32 * (true_sine / 8));
}

Obligation fast_magnitude() {
  return {.id = "construction-2/fast-error",
          .statement =
              "For every u1 > 0 of at most 64 bits and every u2, 256 times the shipped magnitude "
              "is within 2^-63 of |Phi(u1, u2)| = |sqrt(-2 ln u1) cos(2 pi u2)|, and each of its "
              "operations stays in range.",
          .twin = "the sine's first coefficient is smaller by a part in a million",
          .logic = "QF_AUFLIRA",
          .state = [](Lemma& lemma) {
            const expr u1 = any_short_u1(lemma);
            const expr u2 = any_u2(lemma);
            auto arith = shipped_or_broken(lemma, fast::sine_series[0]);
            const expr computed = fast::magnitude(arith, u1, u2);
            const expr absolute = with_sign_of_cosine(u2, ideal::box_muller(u1, u2));
            lemma.conclude(absolute >= 0, "Phi is negative only for u2 in [1/4, 3/4)");
            lemma.conclude(near(256 * computed, absolute, rational_pow2(-fast::error_bits)),
                           "256 magnitude is within 2^-63 of |Phi|");
            lemma.conclude(between(0, computed, Rational(1) / 16), "magnitude is at most 1/16");
            lemma.conclude(arith.in_range(), "each operation stays in range");
            lemma.prove_by([=](Proof& proof) { use_fast_stages(proof, u1, u2); });
          }};
}

}  // namespace

void add_fast_error(Obligations& all) {
  for (const auto obligation :
       {fast_log, fast_root, fast_radius_stage, fast_sine, fast_magnitude}) {
    add_fast(all, obligation());
  }
}

}  // namespace taper::proofs
