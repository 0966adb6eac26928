#include "taper/proofs/sampler/fast/short_arithmetic.hpp"

#include <fmt/format.h>

#include "taper/proofs/sampler/term_arithmetic.hpp"

namespace taper::proofs {

namespace fast = impl::fast;
using spec::Rational;
using spec::rational_pow2;

Rational to_rational(fast::Fraction fraction) {
  return spec::from_words(impl::Limbs<2>{impl::low_word(fraction), impl::high_word(fraction)}) *
         rational_pow2(-fast::fraction_bits);
}

Rational largest_reduced() { return Rational(1) / 17 + rational_pow2(-27); }

std::vector<FastConstant> rounded_constants(z3::context& context) {
  std::vector<FastConstant> all = {
      {"ln2", fast::ln2, fn::ln(context.real_val(2))},
      {"root_of_half", fast::root_of_half, fn::sqrt(context.real_val(1, 2))}};
  int j = 0;
  for (const fast::Fraction c : fast::log_series) {
    all.push_back({fmt::format("log_series[{}]", j), c, context.real_val(1, 64 * (j + 1))});
    ++j;
  }
  j = 0;
  for (const fast::Fraction c : fast::sine_series) {
    all.push_back(
        {fmt::format("sine_series[{}]", j), c,
         1 / Rational(8 * spec::factorial(2 * j + 1)) * power_of(fn::pi(context), 2 * j + 1)});
    ++j;
  }
  return all;
}

ShortArithmetic ShortArithmetic::exact(z3::context& context) {
  ShortArithmetic arith(context, true);
  for (const auto& [name, shipped, exact] : rounded_constants(context)) {
    arith.replace(shipped, exact);
  }
  return arith;
}

expr ShortArithmetic::constant(fast::Fraction c) const {
  return stand_ins_.contains(c) ? stand_ins_.at(c) : numeral(*context_, to_rational(c));
}

expr ShortArithmetic::interval_of(const expr& m) {
  conditions_.push_back(2 * m >= 1 && m < 1);
  return m;
}

// Entry ⌊32m⌋ − 16.
expr ShortArithmetic::entry(const fast::Table<16>& entries, const expr& m,
                            std::size_t first) const {
  if (is_exact_ && &entries != &fast::steps) {
    const expr step = 1 + entry(fast::steps, m);
    return &entries == &fast::log_of_steps ? fn::ln(step) / 64 : 1 / fn::sqrt(step);
  }
  const expr here =
      is_exact_ ? numeral(*context_, to_rational(entries.at(first))) : constant(entries.at(first));
  return first + 1 == entries.size()
             ? here
             : z3::ite(32 * m < static_cast<int>(17 + first), here, entry(entries, m, first + 1));
}

expr ShortArithmetic::mul(const expr& a, const expr& b) {
  fraction(a);
  fraction(b);
  return fraction(is_exact_ ? a * b : fn::short_product(a, b));
}

ShortArithmetic::Unit ShortArithmetic::split_unit(const expr& u) {
  conditions_.push_back(between(rational_pow2(-64), u, 1 - rational_pow2(-64)));
  const expr s = fn::leading_zeros(u);
  return {z3::to_real(s) / 64, u * fn::pow2(s), {fn::boost(u)}};
}

// The lanes keep 64 bits of r, which is all that it has where it equals 1 − u.
expr ShortArithmetic::boosted(const expr& r, const Unit& u) {
  conditions_.push_back(u.boost.whole == 0 || (u.shift == 0 && r == 1 - u.fraction));
  return fraction(r * fn::pow2(u.boost.whole));
}

expr ShortArithmetic::fold(const expr& u) {
  const expr centred = z3::ite(2 * fraction(u) < 1, 2 * u, 2 * u - 1) - context_->real_val(1, 2);
  return z3::ite(centred < 0, -centred, centred);
}

fast::Normalized<expr, ShortArithmetic::Count> ShortArithmetic::normalize(const expr& a) {
  conditions_.push_back(fraction(a) >= numeral(*context_, rational_pow2(-16)));
  const expr n = fn::leading_zeros(a);
  return {{n}, a * fn::pow2(n)};
}

expr ShortArithmetic::power_of_half(const Count& n) {
  conditions_.push_back(1 <= n.whole && n.whole <= 64);
  return fn::pow2(-n.whole);
}

ShortArithmetic::Count ShortArithmetic::whole(const expr& a, int bits) {
  const expr scaled = scales_.contains(bits) ? scales_.at(bits) * a : rational_pow2(bits) * a;
  conditions_.push_back(scaled < numeral(*context_, rational_pow2(63)));
  return {floor_of(scaled)};
}

expr ShortArithmetic::fraction(const expr& value) {
  conditions_.push_back(0 <= value && value < 1);
  return value;
}

expr any_short_u1(Lemma& lemma) { return any_u1(lemma, 128); }

expr with_sign_of_cosine(const expr& u2, const expr& value) {
  return z3::ite(4 * u2 >= 1 && 4 * u2 < 3, -value, value);
}

}  // namespace taper::proofs
