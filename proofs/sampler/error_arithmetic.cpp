#include "taper/proofs/sampler/error_arithmetic.hpp"

#include <fmt/core.h>

#include "taper/spec/sampler/lemmas.hpp"

namespace taper::proofs {

using spec::Interval;
using spec::Rational;
using spec::rational_pow2;
using Value = ErrorArithmetic::Value;

namespace {

// The proposed bounds are rounded outward, so that the numbers stay short.
constexpr int range_bits = 24;
constexpr int error_bits_below_ulp = 8;

}  // namespace

ErrorArithmetic::ErrorArithmetic(Lemma& lemma, int kappa, Interval shifts)
    : lemma_(&lemma), kappa_(kappa), ulp_(rational_pow2(-kappa)), shifts_(std::move(shifts)) {}

Value ErrorArithmetic::exact(const std::string& name, const Interval& range) {
  const expr value = lemma_->real(name, range.lo, range.hi, "exact");
  return {{value, value}, range, 0};
}

Value ErrorArithmetic::integer(int n) const { return {{number(n), number(n)}, Rational(n), 0}; }

Value ErrorArithmetic::constant(const impl::Constant& constant) {
  const Rational magnitude = ulp_ * spec::from_words(impl::constant_magnitude(constant, kappa_));
  const Rational sign = constant.negative() ? -1 : 1;
  const Interval range = sign * Interval(magnitude, magnitude + ulp_);
  const expr ideal =
      lemma_->real("constant", range.lo, range.hi,
                   "the exact constant, by the obligations on the shipped constants");
  return in_range({{number(sign * magnitude), ideal}, range, ulp_}, "constant");
}

impl::Split<Value, Value> ErrorArithmetic::split_base2(const Value& /*u1*/) {
  return {exact("s", shifts_), exact("x", {Rational(1) / 2, 1 - rational_pow2(-kappa_ / 2)})};
}

Value ErrorArithmetic::add(const Value& a, const Value& b) {
  return in_range({{a.terms.computed + b.terms.computed, a.terms.ideal + b.terms.ideal},
                   a.range + b.range,
                   a.error + b.error},
                  "sum");
}

Value ErrorArithmetic::sub(const Value& a, const Value& b) {
  return in_range({{a.terms.computed - b.terms.computed, a.terms.ideal - b.terms.ideal},
                   a.range - b.range,
                   a.error + b.error},
                  "difference");
}

Value ErrorArithmetic::mul(const Value& a, const Value& b) {
  const Rational size_a = a.range.magnitude();
  const Rational size_b = b.range.magnitude();
  const Value c = fresh("product", a.range * b.range,
                        size_a * b.error + size_b * a.error + a.error * b.error + ulp_);
  lemma_->assume(product_range_rule(a.terms.ideal, bounds(a), b.terms.ideal, bounds(b),
                                    c.terms.ideal, bounds(c)),
                 "claim-1/product-range");
  lemma_->assume(
      product_error_rule(a.terms, number(size_a), number(a.error), b.terms, number(size_b),
                         number(b.error), c.terms, number(c.error), number(ulp_)),
      "claim-1/product-error");
  lemma_->assume(z3::implies(a.terms.computed >= 0 && b.terms.computed >= 0, c.terms.computed >= 0),
                 "the axiom floor-keeps-sign");
  lemma_->conclude(b.terms.computed >= 0,
                   fmt::format("step {}: the multiplier is not negative", steps_ + 1));
  return in_range(c, "product");
}

Value log_stage(ErrorArithmetic& arith, const ErrorArithmetic::Constants& constants,
                const Value& u1) {
  return arith.with_true_ideal(impl::log_stage(arith, constants, u1), "log", 2 * arith.ulp_,
                               "-2 ln u1, by lemma-14/kernel and lemma-14/residual");
}

Value cosine_stage(ErrorArithmetic& arith, const ErrorArithmetic::Constants& constants,
                   const Value& u2) {
  const Rational remainder = spec::round_outward(spec::cos_remainder_bound(arith.kappa_),
                                                 arith.kappa_ + error_bits_below_ulp)
                                 .hi;
  Value cosine =
      arith.with_true_ideal(impl::cosine_stage(arith, constants, u2), "cosine", remainder,
                            "cos 2 pi u2, by lemma-15/kernel and lemma-15/residual");
  cosine.range = {-1, 1};
  arith.lemma_->assume(between(arith.number(-1), cosine.terms.ideal, arith.number(1)),
                       "|cos| <= 1");
  return cosine;
}

Value radius_stage(ErrorArithmetic& arith, const Value& log) {
  const Rational smallest = rational_pow2(-arith.kappa_ / 2);
  arith.lemma_->conclude(log.terms.computed >= arith.number(smallest) && log.terms.computed < 256,
                         "log is in the range of radius_stage");
  const Interval range =
      spec::sqrt({std::max(log.range.lo - log.error, smallest), log.range.hi}, range_bits);
  const Value radius = arith.fresh(
      "radius", range, log.error / (2 * range.lo) + (radius_stage_ulps + 1) * arith.ulp_);
  Bounds bounds = arith.bounds(radius);
  bounds.least = arith.number(range.lo);
  arith.lemma_->assume(
      root_rule(log.terms, arith.number(log.error), radius.terms, bounds, arith.number(arith.ulp_)),
      "claim-1/root-error");
  return arith.in_range(radius, "radius");
}

Value ErrorArithmetic::fresh(const std::string& name, const Interval& range,
                             const Rational& error) {
  const z3::sort real = lemma_->context().real_sort();
  const expr ideal = lemma_->symbol(name, real);
  const int fraction_bits = kappa_ + error_bits_below_ulp;
  return {{ideal + lemma_->symbol(name + "_off", real), ideal},
          spec::round_outward(range, fraction_bits),
          spec::round_outward(error, fraction_bits).hi};
}

Value ErrorArithmetic::with_true_ideal(const Value& series, const std::string& name,
                                       const Rational& remainder, const std::string& reason) {
  const expr truth = lemma_->real(name, series.terms.ideal - number(remainder),
                                  series.terms.ideal + number(remainder), reason);
  return {{series.terms.computed, truth},
          series.range + Interval(-remainder, remainder),
          series.error + remainder};
}

Value ErrorArithmetic::in_range(Value value, std::string_view operation) {
  const expr limit = number(rational_pow2(impl::integer_bits - 1));
  lemma_->conclude(-limit <= value.terms.computed && value.terms.computed < limit,
                   fmt::format("step {}: the {} does not overflow", ++steps_, operation));
  return value;
}

Bounds ErrorArithmetic::bounds(const Value& value) const {
  return {number(value.range.lo), number(value.range.hi), number(value.error)};
}

}  // namespace taper::proofs
