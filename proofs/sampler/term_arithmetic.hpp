// The kernel's back end on Z3's reals: each operation becomes the term that arithmetic.hpp says it
// means. It assumes nothing. It notes each operation's range, for a lemma to conclude.
#pragma once

#include "taper/impl/sampler/fixed/kernel.hpp"
#include "taper/proofs/solver/proof.hpp"

namespace taper::proofs {

class TermArithmetic {
 public:
  using Value = expr;
  using Exponent = expr;
  using Scaled = expr;
  using Integer = expr;

  // As shipped: on the grid of 2^−κ, with the table's constants.
  static TermArithmetic shipped(z3::context& context, int kappa);
  // The same on any grid, for the steps that read no constant.
  static TermArithmetic on_grid(const expr& ulp, std::optional<int> kappa = std::nullopt);
  // With real constants and no rounding. Only a stage that loops needs `kappa`.
  static TermArithmetic exact(z3::context& context, std::optional<int> kappa = std::nullopt);

  // That every operation so far had its operands and its result in range.
  expr in_range() const { return conjunction(*context_, conditions_); }

  // For a proof that has the polynomials' values from contracts, and so need not show them to Z3.
  void hide_series(Proof& proof) const;
  // The kernel finds this by argument-dependent lookup. It runs the shipped estrin, and only notes
  // which term and which conditions came of it.
  friend expr estrin(TermArithmetic& arith, const std::vector<expr>& coefficients, const expr& x);

  int kappa() const;
  expr integer(int n) const { return context_->real_val(n); }
  expr constant(const impl::Constant& constant) const;
  static std::vector<expr> scratch(std::span<const expr> list) {
    return {list.begin(), list.end()};
  }

  expr add(const expr& a, const expr& b) { return fitting(a + b); }
  expr sub(const expr& a, const expr& b) { return fitting(a - b); }
  expr mul(const expr& a, const expr& b);
  expr half(const expr& t);
  expr divide(const expr& x, const expr& t);
  impl::Split<expr, expr> split_base2(const expr& u);
  impl::Split<expr, expr> split_base4(const expr& z);
  expr scale(const expr& t, const expr& exponent);

  static expr is_zero(const expr& a) { return a == 0; }
  static expr select(const expr& first, const expr& a, const expr& b) {
    return z3::ite(first, a, b);
  }

 private:
  TermArithmetic(z3::context& context, std::optional<expr> ulp, std::optional<int> kappa)
      : context_(&context), ulp_(std::move(ulp)), kappa_(kappa) {}

  expr truncated(const expr& exact) const { return ulp_ ? fn::trunc(exact, *ulp_) : exact; }
  expr fitting(const expr& value);

  z3::context* context_;
  std::optional<expr> ulp_;
  std::optional<int> kappa_;
  std::vector<expr> conditions_;
  std::vector<Formula> series_;
};

// With step 6, whose three operations are exact.
class RoundingTerms : public TermArithmetic {
 public:
  // `sigma` is on the grid already. A twin may leave out the half.
  RoundingTerms(TermArithmetic before, expr sigma, bool adds_half = true)
      : TermArithmetic(std::move(before)), sigma_(std::move(sigma)), adds_half_(adds_half) {}

  expr times_sigma(const expr& gaussian) const { return sigma_ * gaussian; }
  expr add_half(const expr& a) const { return adds_half_ ? a + a.ctx().real_val(1, 2) : a; }
  static expr floor(const expr& a) { return floor_of(a); }

 private:
  expr sigma_;
  bool adds_half_;
};

// 2^−κ for every κ ≥ 8 at once. The value 0 is exact arithmetic.
expr any_ulp(Lemma& lemma);
// The same, without 0 and with 1 and 2 on its grid.
expr any_grid(Lemma& lemma);

// The inputs with u1 > 0 lie in these ranges.
expr any_u1(Lemma& lemma, int kappa);
expr any_u2(Lemma& lemma);

// The shipped box_muller, run whole on the shipped table.
struct ShippedGaussian {
  // A twin may add to the cosine's first coefficient.
  ShippedGaussian(int kappa, const expr& u1, const expr& u2, const spec::Rational& added = 0);

  // For a proof that has all that it needs of these from a contract.
  void hide(Proof& proof) const;

  TermArithmetic arith;
  expr value;
};

}  // namespace taper::proofs
