#include "taper/proofs/sampler/fast_arithmetic.hpp"

namespace taper::proofs {
namespace {

namespace fast = impl::fast;
using spec::Rational;
using spec::rational_pow2;
using Value = ErrorArithmetic::Value;

Rational rounded_up(const Rational& value) { return spec::round_outward(value, 96).hi; }

}  // namespace

Rational largest_reduced() { return Rational(1) / 17 + rational_pow2(-27); }

Rational to_rational(fast::Fraction fraction) {
  return spec::from_words(impl::Limbs<2>{impl::low_word(fraction), impl::high_word(fraction)}) *
         rational_pow2(-fast::fraction_bits);
}

Rational root_remainder() { return rational_pow2(-68); }

FastErrorArithmetic::FastErrorArithmetic(Lemma& lemma)
    : ErrorArithmetic(lemma, fast::product_error_bits, {}) {}

FastErrorArithmetic::Unit FastErrorArithmetic::split_unit(int /*u1*/) {
  return {exact("s_over_64", {0, Rational(63) / 64}), exact("m", {Rational(1) / 2, 1}), 0};
}

std::pair<int, Value> FastErrorArithmetic::normalize(const Value& log) {
  lemma().conclude(log.terms.computed >= number(rational_pow2(-16)),
                   "the logarithm is in the range of normalize");
  return {0, exact("x", {Rational(1) / 2, 1})};
}

Value FastErrorArithmetic::select(bool /*either*/, const Value& a, const Value& b) {
  const expr first = lemma().symbol("first", lemma().context().bool_sort());
  return {{z3::ite(first, a.terms.computed, b.terms.computed),
           z3::ite(first, a.terms.ideal, b.terms.ideal)},
          {std::min(a.range.lo, b.range.lo), std::max(a.range.hi, b.range.hi)},
          std::max(a.error, b.error)};
}

fast::Reduced<FastErrorArithmetic> reduce(FastErrorArithmetic& arith, const Value& /*m*/) {
  return {0, arith.reduced()};
}

Value minus_log(FastErrorArithmetic& arith, const FastErrorArithmetic::Unit& u) {
  const Rational r = largest_reduced();
  const int next = static_cast<int>(fast::log_series.size()) + 1;
  Value log = arith.with_true_ideal(fast::minus_log(arith, u), "log",
                                    rounded_up(spec::power(r, next) / (64 * next * (1 - r))),
                                    "-2^boost ln u1 / 64, by fast-series and taylor-remainder");
  log.range.lo = rational_pow2(-12);
  arith.lemma().assume(log.terms.ideal >= arith.number(log.range.lo),
                       "-ln u >= 1 - u, and the boost takes that to 1/64 at least");
  return log;
}

Value root(FastErrorArithmetic& arith, const Value& x) {
  return arith.with_true_ideal(fast::root(arith, x), "root", root_remainder(),
                               "the root of x, by fast-series and fast-root-series");
}

// The kernel scales the root of the computed logarithm by at most 2^(−3/2) < 3/8.
Value radius(FastErrorArithmetic& arith, const Value& log, const int& boost) {
  const Rational least_root = Rational(63) / 4096;
  arith.lemma().conclude(log.terms.computed >= arith.number(least_root * least_root) &&
                             near(log.terms.computed, log.terms.ideal, arith.number(log.error)),
                         "the logarithm meets the premises of fast-radius");
  return arith.with_true_ideal(fast::radius(arith, log, boost), "radius",
                               rounded_up(Rational(3) / 8 * log.error / (2 * least_root)),
                               "the true radius / 32, by fast-radius");
}

Value sine(FastErrorArithmetic& arith, const Value& v) {
  const int next = 2 * static_cast<int>(fast::sine_series.size()) + 1;
  const Rational quarter_turn = Rational(31416) / 20000;
  Value value = arith.with_true_ideal(
      fast::sine(arith, v), "sine",
      rounded_up(spec::power(quarter_turn, next) / (8 * spec::factorial(next))),
      "sin(pi v) / 8, by fast-series and taylor-remainder");
  value.range = {0, Rational(1) / 8};
  arith.lemma().assume(between(arith.number(0), value.terms.ideal, arith.number(value.range.hi)),
                       "0 <= sin <= 1 on the first quarter turn");
  return value;
}

Value FastErrorArithmetic::truncated(const spec::Interval& shipped) {
  const Rational unit = rational_pow2(-fast::fraction_bits);
  const expr computed =
      lemma().real("shipped", shipped.lo, shipped.hi, "a constant or a table's entry");
  const expr ideal = lemma().real("constant", computed, computed + number(unit),
                                  "the exact one, by fast-constants");
  return {{computed, ideal}, {shipped.lo, shipped.hi + unit}, unit};
}

Value FastErrorArithmetic::reduced(const std::string& source) {
  const Rational ulp = rational_pow2(-kappa());
  const expr ideal = lemma().real("r", 0, largest_reduced(), source);
  return {{lemma().real("computed_r", ideal, ideal + number(ulp), source), ideal},
          {0, largest_reduced()},
          ulp};
}

Value FastErrorArithmetic::fraction(const Value& value) {
  lemma().conclude(0 <= value.terms.computed && value.terms.computed < 1,
                   "a sum or a difference stays in [0, 1)");
  return value;
}

}  // namespace taper::proofs
