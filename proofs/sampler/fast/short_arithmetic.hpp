// The short path's back end on Z3's reals: each operation becomes the term that
// fast/arithmetic.hpp says it means. It assumes nothing. It notes each operation's range, for a
// lemma to conclude.
#pragma once

#include "taper/impl/sampler/fast/kernel.hpp"
#include "taper/proofs/solver/lemma.hpp"

namespace taper::proofs {

spec::Rational to_rational(impl::fast::Fraction fraction);

// The largest r that `reduce` gives.
spec::Rational largest_reduced();
// What the polynomials leave out. The logarithm's is for each unit of r.
inline spec::Rational fast_log_remainder() { return 15 * spec::rational_pow2(-75); }
inline spec::Rational fast_sine_remainder() { return 25 * spec::rational_pow2(-75); }
inline spec::Rational root_remainder() { return spec::rational_pow2(-68); }
// The error of `minus_log`, and the range of what it approximates.
inline spec::Rational fast_log_error() { return spec::rational_pow2(-75); }
inline spec::Interval fast_log_range() {
  return {spec::rational_pow2(-12), spec::Rational(7) / 10};
}

// A constant of the shipped table, and the real number that it is to stand for.
struct FastConstant {
  std::string name;
  impl::fast::Fraction shipped;
  expr exact;
};
// Those that are not exact, and are in no table of 16.
std::vector<FastConstant> rounded_constants(z3::context& context);

class ShortArithmetic {
 public:
  using Value = expr;
  using Input = expr;
  using Index = expr;  // The number whose interval it names.
  struct Count {
    Count operator+(const Count& other) const { return {whole + other.whole}; }
    Count operator+(int n) const { return {whole + n}; }
    Count operator>>(int bits) const { return {whole / (1 << bits)}; }
    expr whole;
  };
  using Unit = impl::fast::Unit<Value, Count>;

  static ShortArithmetic shipped(z3::context& context) { return {context, false}; }
  // With real constants and no rounding.
  static ShortArithmetic exact(z3::context& context);

  // With the shipped constants and no rounding. It has no tables.
  static ShortArithmetic unrounded(z3::context& context) { return {context, true}; }

  // From now on, the constant `c` is that term. Twins break a table so.
  void replace(impl::fast::Fraction c, const expr& term) { stand_ins_.emplace(c, term); }
  // From now on, `whole` with this many bits scales by that term.
  void replace_scale(int bits, const expr& term) { scales_.emplace(bits, term); }

  // That every operation so far had its operands and its result in range.
  expr in_range() const { return conjunction(*context_, conditions_); }

  expr constant(impl::fast::Fraction c) const;
  expr interval_of(const expr& m);
  template <const impl::fast::Table<16>& Entries>
  expr look_up(const expr& m) const {
    return entry(Entries, m);
  }

  expr add(const expr& a, const expr& b) { return fraction(a + b); }
  expr mul(const expr& a, const expr& b);
  expr mul_add(const expr& c, const expr& a, const expr& b) { return fraction(c + mul(a, b)); }
  expr mul_sub(const expr& c, const expr& a, const expr& b) { return fraction(c - mul(a, b)); }
  expr one_minus(const expr& m) { return fraction(1 - m); }

  Unit split_unit(const expr& u);
  expr boosted(const expr& r, const Unit& u);
  expr fold(const expr& u);
  impl::fast::Normalized<Value, Count> normalize(const expr& a);
  static expr is_odd(const Count& n) { return z3::mod(n.whole, 2) == 1; }
  static expr select(const expr& first, const expr& a, const expr& b) {
    return z3::ite(first, a, b);
  }
  expr power_of_half(const Count& n);
  Count whole(const expr& a, int bits);

 private:
  ShortArithmetic(z3::context& context, bool is_exact) : context_(&context), is_exact_(is_exact) {}

  expr entry(const impl::fast::Table<16>& entries, const expr& m, std::size_t first = 0) const;
  expr fraction(const expr& value);

  z3::context* context_;
  bool is_exact_;
  std::map<impl::fast::Fraction, expr> stand_ins_;
  std::map<int, expr> scales_;
  std::vector<expr> conditions_;
};

// The short path's inputs have at most 64 bits.
expr any_short_u1(Lemma& lemma);
// `value` with the sign of cos 2πu2.
expr with_sign_of_cosine(const expr& u2, const expr& value);

}  // namespace taper::proofs
