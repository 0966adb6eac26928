// The sieve's back end on Z3's reals: each operation becomes the term that sieve/arithmetic.hpp
// says it means. It assumes nothing. It notes each operation's range, for a lemma to conclude.
#pragma once

#include "taper/impl/sampler/sieve/kernel.hpp"
#include "taper/proofs/solver/proof.hpp"

namespace taper::proofs {

// That many of the sieve's last bit.
inline spec::Rational sieve_units(const spec::Rational& count = 1) {
  return count * spec::rational_pow2(-impl::sieve::fraction_bits);
}
// The least u1 that the sieve decides.
inline spec::Rational least_sifted() {
  return spec::rational_pow2(-1 - impl::sieve::most_leading_zeros);
}
// The kernel's `variance_factor`.
inline spec::Rational variance_factor() {
  return impl::sieve::variance_factor * spec::rational_pow2(-impl::sieve::variance_factor_bits);
}

class SieveArithmetic {
 public:
  using Value = expr;
  using Input = expr;

  static SieveArithmetic shipped(z3::context& context) { return {context, true}; }
  // The same constants, with whole products.
  static SieveArithmetic unrounded(z3::context& context) { return {context, false}; }
  // The twin's table has `c` larger by that many units.
  static SieveArithmetic shipped_or_broken(const Lemma& lemma, impl::sieve::Fraction c, int units);

  // That every operation so far had its operands and its result in range.
  expr in_range() const { return conjunction(*context_, conditions_); }
  // Tells Z3 that each product so far lies in [0, 1], as its factors do.
  void use_product_ranges(Proof& proof) const;

  expr constant(impl::sieve::Fraction c) const;
  template <const impl::sieve::IntervalTable& Entries>
  expr look_up(const expr& m) {
    conditions_.push_back(2 * m >= 1 && m < 1);
    return entry(Entries, m);
  }

  expr add(const expr& a, const expr& b) { return fraction(a + b); }
  expr sub(const expr& a, const expr& b) { return fraction(a - b); }
  expr mul(const expr& a, const expr& b);
  expr mul_add(const expr& c, const expr& a, const expr& b) { return add(c, mul(a, b)); }

  impl::sieve::Unit<Value> split_unit(const expr& u);
  expr fold(const expr& u);

 private:
  SieveArithmetic(z3::context& context, bool rounds) : context_(&context), rounds_(rounds) {}

  expr entry(const impl::sieve::IntervalTable& entries, const expr& m, std::size_t first = 0) const;
  expr truncated(const expr& x) const;
  expr fraction(const expr& value);

  z3::context* context_;
  bool rounds_;
  std::map<impl::sieve::Fraction, int> added_;
  std::vector<expr> conditions_;
  std::vector<std::pair<expr, expr>> products_;
};

// 4u mod 1, for u in [0, 1).
expr in_quarter(const expr& u);

// What SieveLanes::decide finds. `upper` and `width` are the square's, times 4^root_bits.
struct SieveVerdict {
  // That n is the largest whole number whose (n − ½)² is at most `upper`, or else 0.
  expr has_root() const;
  // That this square is also above the lower bound.
  expr is_near_boundary() const;

  expr n;
  expr upper;
  expr width;
};

}  // namespace taper::proofs
