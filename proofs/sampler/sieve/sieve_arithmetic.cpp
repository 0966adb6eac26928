#include "taper/proofs/sampler/sieve/sieve_arithmetic.hpp"

#include "taper/proofs/sampler/error_tracker.hpp"

namespace taper::proofs {

namespace sieve = impl::sieve;

SieveArithmetic SieveArithmetic::shipped_or_broken(const Lemma& lemma, sieve::Fraction c,
                                                   int units) {
  SieveArithmetic arith = shipped(lemma.context());
  if (lemma.broken()) {
    arith.added_.emplace(c, units);
  }
  return arith;
}

void SieveArithmetic::use_product_ranges(Proof& proof) const {
  for (const auto& [a, b] : products_) {
    use_product_range(proof, a, {0, 1}, b, {0, 1});
  }
}

expr SieveArithmetic::constant(sieve::Fraction c) const {
  return numeral(*context_, sieve_units(c) + sieve_units(added_.contains(c) ? added_.at(c) : 0));
}

// Entry ⌊16m⌋ − 8.
expr SieveArithmetic::entry(const sieve::IntervalTable& entries, const expr& m,
                            std::size_t first) const {
  const expr here = constant(entries.at(first));
  return first + 1 == entries.size()
             ? here
             : z3::ite(16 * m < static_cast<int>(9 + first), here, entry(entries, m, first + 1));
}

expr SieveArithmetic::mul(const expr& a, const expr& b) {
  products_.emplace_back(fraction(a), fraction(b));
  return rounds_ ? truncated(a * b) : a * b;
}

// ½ is a Value, so it can stay outside the truncation.
sieve::Unit<expr> SieveArithmetic::split_unit(const expr& u) {
  conditions_.push_back(numeral(*context_, least_sifted()) <= u && u < 1);
  const expr s = fn::leading_zeros(u);
  const expr half = context_->real_val(1, 2);
  return {z3::to_real(s) / 32, half + truncated(u * fn::pow2(s) - half)};
}

expr SieveArithmetic::fold(const expr& u) {
  const expr t = truncated(in_quarter(fraction(u)));
  return z3::ite(4 * u < 1 || (4 * u >= 2 && 4 * u < 3), t, constant(sieve::almost_one) - t);
}

expr SieveArithmetic::truncated(const expr& x) const {
  return fn::trunc(x, numeral(*context_, sieve_units()));
}

expr SieveArithmetic::fraction(const expr& value) {
  conditions_.push_back(0 <= value && value < 1);
  return value;
}

expr in_quarter(const expr& u) {
  return z3::ite(4 * u < 2, z3::ite(4 * u < 1, 4 * u, 4 * u - 1),
                 z3::ite(4 * u < 3, 4 * u - 2, 4 * u - 3));
}

expr SieveVerdict::has_root() const {
  const expr half = n.ctx().real_val(1, 2);
  return (n == 0 || (n >= 1 && (n - half) * (n - half) <= upper)) &&
         upper < (n + half) * (n + half);
}

expr SieveVerdict::is_near_boundary() const {
  const expr half = n.ctx().real_val(1, 2);
  return n >= 1 && upper - width < (n - half) * (n - half);
}

}  // namespace taper::proofs
