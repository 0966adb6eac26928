// Lemma 16, on the kernel's own newton_step and newton_sqrt. Throughout, r = √x.
#include <fmt/core.h>

#include "taper/proofs/axioms.hpp"
#include "taper/proofs/sampler/real_arithmetic.hpp"
#include "taper/proofs/sampler/sampler.hpp"

namespace taper::proofs {
namespace {

using spec::Rational;

expr any_root(Lemma& lemma) { return lemma.real("r", 1, 2, "the square root of x"); }

expr exact_step(Lemma& lemma, const expr& r, const expr& t) {
  RealArithmetic exact(lemma, std::nullopt);
  return impl::newton_step(exact, r * r, t);
}

expr truncated_step(Lemma& lemma, const expr& ulp, const expr& r, const expr& t) {
  RealArithmetic truncating(lemma, ulp);
  return impl::newton_step(truncating, r * r, t);
}

void above_root(Lemma& lemma) {
  const expr r = any_root(lemma);
  const expr t = lemma.real("t", r, 2, "the iterate, at or above the root");
  const expr next = exact_step(lemma, r, t);
  lemma.conclude((lemma.broken() ? r < next : r <= next) && next <= t, "r <= F(t) <= t");
}

void quadratic(Lemma& lemma) {
  const expr r = any_root(lemma);
  const expr error = lemma.real("error", 0, 1, "the relative error (t - r) / r");
  const expr next = exact_step(lemma, r, r * (1 + error));
  lemma.conclude((next - r) / r <= error * error / (lemma.broken() ? 3 : 2),
                 "the next relative error is at most error^2 / 2");
}

void first_step(Lemma& lemma) {
  const expr ulp = any_ulp(lemma);
  const expr r = any_root(lemma);
  const expr error = truncated_step(lemma, ulp, r, lemma.number(2)) - r;
  lemma.conclude(between(-ulp, error, lemma.number(Rational(1) / (lemma.broken() ? 5 : 4))),
                 "-ulp <= t - r <= 1/4 after one step");
}

void later_step(Lemma& lemma) {
  const expr ulp = any_ulp(lemma);
  const expr r = any_root(lemma);
  const expr w = lemma.real("w", 0, Rational(1) / 4, "2^(-2^i) after step i");
  const expr t = lemma.real("t", r - ulp, r + z3::max(w, ulp), "the iterate after step i");
  const expr error = truncated_step(lemma, ulp, r, t) - r;
  lemma.conclude(between(lemma.broken() ? -ulp / 2 : -ulp, error, z3::max(w * w, ulp)),
                 "-ulp <= t - r <= max(w^2, ulp) after step i + 1");
}

void drift(Lemma& lemma) {
  const expr ulp = any_ulp(lemma);
  const expr r = any_root(lemma);
  const expr allowed = lemma.broken() ? ulp / 2 : 2 * ulp;
  const expr exact = lemma.real("exact", r, 2, "the exact iterate");
  const expr truncated =
      lemma.real("truncated", exact - allowed, exact + allowed, "the truncated iterate");
  lemma.conclude(
      near(truncated_step(lemma, ulp, r, truncated), exact_step(lemma, r, exact), allowed),
      "the two iterates stay within 2 ulp");
}

void real_range(Lemma& lemma) {
  const expr ulp = any_ulp(lemma);
  lemma.assume(ulp > 0, "there is a grid");
  const expr r = any_root(lemma);
  const expr t = lemma.real("t", r - ulp, 2, "the truncated iterate");
  const expr next = exact_step(lemma, r, t);
  lemma.conclude(1 <= next && (lemma.broken() ? next <= 2 : next < 2 + ulp), "1 <= F(t) < 2 + ulp");
}

// Values counted in ulps, with true floors. The exact quotient x/t is any real number.
struct GridArithmetic {
  using Value = expr;
  static expr add(const expr& a, const expr& b) { return a + b; }
  static expr half(const expr& a) { return a / 2; }
  expr divide(const expr& /*x*/, const expr& /*t*/) const { return floor_of(quotient); }
  expr quotient;
};

void on_grid(Lemma& lemma) {
  const expr one = lemma.integer("one", 1, Lemma::unbounded, "2^kappa");
  const expr t = lemma.integer("t", z3::to_real(one), z3::to_real(2 * one), "the iterate, in ulps");
  const expr whole =
      lemma.integer("whole", z3::to_real(one), z3::to_real(2 * one + (lemma.broken() ? 1 : 0)),
                    "Trunc(F(t)) in ulps, as 1 <= F(t) < 2 + ulp by lemma-16/range");
  const expr part = lemma.real("part", 0, 1, "what Trunc drops");
  lemma.assume(part < 1, "less than one ulp");
  const expr exact = z3::to_real(whole) + part;  // F(t) = (t + x/t) / 2
  GridArithmetic arith{2 * exact - z3::to_real(t)};
  const expr next = impl::newton_step(arith, one, t);
  lemma.conclude(next == whole, "the kernel's two truncations are the paper's one");
  lemma.conclude(between(one, next, 2 * one), "the iterate stays in [1, 2]");
}

// Operations with no meaning, so that only the loop's structure is left.
struct OpaqueArithmetic {
  using Value = expr;
  int kappa() const { return precision; }
  expr integer(int n) const { return add.ctx().real_val(n); }
  int precision;
  z3::func_decl add;
  z3::func_decl half;
  z3::func_decl divide;
};

void loop(Lemma& lemma) {
  const z3::sort value = lemma.context().real_sort();
  OpaqueArithmetic arith{0, lemma.function("add", {value, value}, value),
                         lemma.function("half", {value}, value),
                         lemma.function("divide", {value, value}, value)};
  const expr x = lemma.symbol("x", value);
  for (arith.precision = min_kappa; arith.precision <= max_kappa; arith.precision += 2) {
    const int steps = spec::ceil_log2(arith.precision) - (lemma.broken() ? 1 : 0);
    expr t = lemma.number(2);
    for (int step = 0; step < steps; ++step) {
      t = impl::newton_step(arith, x, t);
    }
    lemma.conclude(
        impl::newton_sqrt(arith, x) == t,
        fmt::format("at kappa = {}, newton_sqrt takes {} steps from 2", arith.precision, steps));
  }
}

}  // namespace

void add_newton(Obligations& all) {
  all.push_back({"lemma-16/above-root",
                 "Part 1: an exact step from t in [r, 2] stays in [r, t], where r is the root.",
                 "every kappa",
                 "the step stays strictly above the root",
                 "QF_NRA",
                 above_root,
                 {axioms::induction()}});
  all.push_back({"lemma-16/quadratic",
                 "Part 2: an exact step takes the relative error e to at most e^2/2.",
                 "every kappa",
                 "e^2/3",
                 "QF_NRA",
                 quadratic,
                 {axioms::induction()}});
  all.push_back({"lemma-16/drift",
                 "Part 3: if the truncated iterate is within 2 ulp of the exact one, it still is "
                 "after the shipped step.",
                 "every kappa",
                 "half an ulp in place of 2",
                 "QF_NRA",
                 drift,
                 {axioms::induction()}});
  all.push_back({"lemma-16/first-step", "The shipped step from 2 gives -ulp <= t - r <= 1/4.",
                 "every kappa", "1/5 in place of 1/4", "QF_NRA", first_step});
  all.push_back(
      {"lemma-16/later-step",
       "The shipped step takes -ulp <= t - r <= max(w, ulp) to the same with w^2. From w = 1/4 "
       "after step 1, step T has w = 2^(-2^T), so once 2^T >= kappa the error is at most one ulp.",
       "every kappa",
       "at most half an ulp below the root",
       "QF_NRA",
       later_step,
       {axioms::induction()}});
  all.push_back({"lemma-16/range", "An exact step from t in [r - ulp, 2] lands in [1, 2 + ulp).",
                 "every kappa", "it never exceeds 2", "QF_NRA", real_range});
  all.push_back(
      {"lemma-16/grid",
       "The shipped step is Trunc(F(t)), and keeps t in [1, 2], the range of the engine's divider.",
       "every kappa",
       "F(t) may reach 2 + ulp",
       "QF_LIRA",
       on_grid,
       {axioms::induction()}});
  all.push_back({"lemma-16/loop",
                 "The shipped newton_sqrt is T steps from 2, for the least T with 2^T >= kappa.",
                 "even kappa up to 256", "one step fewer", "QF_UFLRA", loop});
}

}  // namespace taper::proofs
