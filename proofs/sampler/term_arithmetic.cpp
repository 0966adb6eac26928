#include "taper/proofs/sampler/term_arithmetic.hpp"

namespace taper::proofs {

using impl::Constant;
using spec::Rational;
using spec::rational_pow2;

TermArithmetic TermArithmetic::shipped(z3::context& context, int kappa) {
  return on_grid(numeral(context, rational_pow2(-kappa)), kappa);
}

TermArithmetic TermArithmetic::on_grid(const expr& ulp, std::optional<int> kappa) {
  return {ulp.ctx(), ulp, kappa};
}

TermArithmetic TermArithmetic::exact(z3::context& context, std::optional<int> kappa) {
  return {context, std::nullopt, kappa};
}

expr estrin(TermArithmetic& arith, const std::vector<expr>& coefficients, const expr& x) {
  TermArithmetic inner(*arith.context_, arith.ulp_, arith.kappa_);
  expr sum = impl::estrin(inner, coefficients, x);
  arith.conditions_.push_back(inner.in_range());
  arith.series_.insert(arith.series_.end(),
                       {{sum, "shipped_estrin"}, {inner.in_range(), "estrin_is_in_range"}});
  return sum;
}

void TermArithmetic::hide_series(Proof& proof) const {
  for (const auto& [term, name] : series_) {
    proof.hide(term, name);
  }
}

int TermArithmetic::kappa() const {
  if (!kappa_) {
    throw std::logic_error("this lemma is stated for every kappa, but the kernel asked for it");
  }
  return *kappa_;
}

expr TermArithmetic::constant(const Constant& constant) const {
  const int j = constant.index;
  if (ulp_) {
    const Rational magnitude =
        rational_pow2(-kappa()) * spec::from_words(impl::constant_magnitude(constant, kappa()));
    if (magnitude >= 1 << (impl::integer_bits - 1)) {
      throw std::logic_error("a constant of the table is no Value");
    }
    return numeral(*context_, constant.negative() ? -magnitude : magnitude);
  }
  if (constant.series == Constant::Series::cos) {
    return Rational(j % 2 == 0 ? 1 : -1) / spec::factorial(2 * j) *
           power_of(2 * fn::pi(*context_), 2 * j);
  }
  return constant.series == Constant::Series::ln2 ? fn::ln(integer(2))
                                                  : context_->real_val(1, j + 1);
}

expr TermArithmetic::mul(const expr& a, const expr& b) {
  conditions_.push_back(b >= 0);
  return fitting(truncated(a * b));
}

expr TermArithmetic::half(const expr& t) {
  conditions_.push_back(t >= 0);
  return truncated(t / 2);
}

expr TermArithmetic::divide(const expr& x, const expr& t) {
  conditions_.push_back(1 <= x && x < 4 && between(1, t, 2));
  return truncated(x / t);
}

impl::Split<expr, expr> TermArithmetic::split_base2(const expr& u) {
  conditions_.push_back(numeral(*context_, rational_pow2(-kappa() / 2)) <= u && u < 1);
  const expr s = fn::leading_zeros(u);
  return {z3::to_real(s), u * fn::pow2(s)};
}

impl::Split<expr, expr> TermArithmetic::split_base4(const expr& z) {
  conditions_.push_back(numeral(*context_, rational_pow2(-kappa() / 2)) <= z && z < 256);
  const expr e = fn::floor_log4(z);
  return {e, truncated(z / (fn::pow2(e) * fn::pow2(e)))};
}

expr TermArithmetic::scale(const expr& t, const expr& exponent) {
  conditions_.push_back(between(1, t, 2));
  return fitting(truncated(t * fn::pow2(exponent)));
}

expr TermArithmetic::fitting(const expr& value) {
  constexpr int limit = 1 << (impl::integer_bits - 1);
  conditions_.push_back(-limit <= value && value < limit);
  return value;
}

expr any_ulp(Lemma& lemma) {
  return lemma.real("ulp", 0, rational_pow2(-min_kappa), "2^-kappa, for any kappa >= 8");
}

expr any_grid(Lemma& lemma) {
  expr ulp = any_ulp(lemma);
  lemma.given(ulp > 0 && fn::on_grid(lemma.number(1), ulp) && fn::on_grid(lemma.number(2), ulp));
  lemma.draw_as(ulp, fn::pow2(floor_of(-min_kappa - 16'384 * ulp)));
  return ulp;
}

expr any_u1(Lemma& lemma, int kappa) {
  const Rational step = rational_pow2(-kappa / 2);
  return lemma.real("u1", step, 1 - step, "the first input, which is not 0");
}

expr any_u2(Lemma& lemma) {
  expr u2 = lemma.real("u2", 0, 1, "the second input");
  lemma.given(u2 < 1);
  return u2;
}

ShippedGaussian::ShippedGaussian(int kappa, const expr& u1, const expr& u2, const Rational& added)
    : arith(TermArithmetic::shipped(u1.ctx(), kappa)), value([&] {
        auto constants = impl::load_constants(arith);
        constants.cos.front() = numeral(u1.ctx(), value_of(constants.cos.front()) + added);
        return impl::box_muller(arith, constants, u1, u2).gaussian;
      }()) {}

void ShippedGaussian::hide(Proof& proof) const {
  proof.hide(value, "shipped_gaussian");
  proof.hide(arith.in_range(), "box_muller_is_in_range");
}

}  // namespace taper::proofs
