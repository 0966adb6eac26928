// What Coq's theorem of the distance takes from Z3, and gives back to it.
#pragma once

#include "taper/params/sampler.hpp"
#include "taper/proofs/solver/lemma.hpp"

namespace taper::proofs {

// Δ = σδ + 2^−κ R.
expr margin_at(int kappa, const expr& sigma);

// Any σ and any input, and what holds there of the rounded value.
struct Accuracy {
  Accuracy(Lemma& lemma, int kappa, const Lemma::Bound& largest_sigma = Lemma::unbounded);

  void conclude(Lemma& lemma, const expr& rounded) const;

  expr sigma;
  expr u1;
  expr u2;
  expr exact;   // σΦ(u1, u2)
  expr margin;  // Δ
};

// The Gaussian's density at 0.
inline expr peak_density(z3::context& context) { return 1 / fn::sqrt(2 * fn::pi(context)); }

// Claim 2's bound on the Gaussian's mass within `margin` of a half-integer.
inline expr boundary_mass(const expr& sigma, const expr& margin) {
  return 2 * margin * (1 + 1 / sigma * peak_density(sigma.ctx()));
}

// The back end on which spec::DistanceFormula becomes a term.
class TermReals {
 public:
  using Number = expr;

  explicit TermReals(z3::context& context) : context_(&context) {}

  expr fraction(int numerator, int denominator) const {
    return context_->real_val(numerator, denominator);
  }
  static expr smaller(const expr& a, const expr& b) { return z3::min(a, b); }

 private:
  z3::context* context_;
};

// The σ at which the shipped numbers are held against their formulas.
inline std::vector<Ratio> deviations_to_check() {
  return {Ratio(1, 16), Ratio(16, 5), Ratio(1 << 10), Ratio(1 << 30)};
}

}  // namespace taper::proofs
