// A back end for steps 2 to 5 on Z3's bit-vectors, with the engine's 12 bits above the point. Sums
// and products wrap as they do on the machine.
#pragma once

#include "taper/impl/sampler/fixed/kernel.hpp"
#include "taper/proofs/solver/lemma.hpp"

namespace taper::proofs {

class BitVectorArithmetic {
 public:
  using Value = expr;
  using Exponent = expr;  // 3 − e

  BitVectorArithmetic(z3::context& context, int kappa) : context_(&context), kappa_(kappa) {}

  int kappa() const { return kappa_; }
  unsigned width() const { return kappa() + impl::integer_bits; }

  expr bits(const spec::Integer& value, unsigned size) const {
    return context_->bv_val(spec::mod(value, spec::pow2(static_cast<int>(size))).str().c_str(),
                            size);
  }
  // An unsigned vector with that many fraction bits.
  expr from_unsigned(const expr& a, int fraction_bits) const {
    return z3::shl(z3::zext(a, width() - a.get_sort().bv_size()), kappa() - fraction_bits);
  }

  expr integer(int n) const { return bits(n * spec::pow2(kappa()), width()); }
  expr constant(const impl::Constant& constant) const {
    const spec::Integer magnitude = spec::from_words(impl::constant_magnitude(constant, kappa()));
    return bits(constant.negative() ? -magnitude : magnitude, width());
  }
  static std::vector<expr> scratch(std::span<const expr> list) {
    return {list.begin(), list.end()};
  }

  static expr add(const expr& a, const expr& b) { return a + b; }
  static expr sub(const expr& a, const expr& b) { return a - b; }
  static expr half(const expr& a) { return z3::lshr(a, 1); }
  expr mul(const expr& a, const expr& b) const {
    return (z3::sext(a, kappa()) * z3::zext(b, kappa())).extract(width() + kappa() - 1, kappa());
  }
  // Reads the two integer bits that x in [1, 4) and t in [1, 2] have.
  expr divide(const expr& x, const expr& t) const {
    const expr dividend = z3::concat(x.extract(kappa() + 1, 0), bits(0, kappa()));
    const expr quotient = z3::udiv(dividend, z3::zext(t.extract(kappa() + 1, 0), kappa()));
    return from_unsigned(quotient.extract(kappa() + 1, 0), kappa());
  }

  impl::Split<expr, expr> split_base2(const expr& u) const {
    impl::Split<expr, expr> split{integer(0), u};
    for (int s = 1; s < kappa() / 2; ++s) {
      const expr smaller = z3::ult(u, z3::lshr(integer(1), s));
      split = {z3::ite(smaller, integer(s), split.power),
               z3::ite(smaller, z3::shl(u, s), split.fraction)};
    }
    return split;
  }
  impl::Split<expr, expr> split_base4(const expr& z) const {
    expr exponent = bits(0, width());
    for (int steps = 1; 2 * steps <= kappa() / 2 + 7; ++steps) {
      exponent =
          z3::ite(z3::ult(z, z3::lshr(integer(256), 2 * steps)), bits(steps, width()), exponent);
    }
    return {exponent, z3::lshr(z3::shl(z, 2 * exponent), 6)};
  }
  static expr scale(const expr& t, const expr& exponent) {
    return z3::lshr(z3::shl(t, 3), exponent);
  }

 private:
  z3::context* context_;
  int kappa_;
};

}  // namespace taper::proofs
