// The kernel's back end on Z3's reals. Rounding down loses any amount from 0 to one ulp, so a proof
// covers every way in which it could fall. The ulp may be a variable, or absent for exact
// arithmetic.
#pragma once

#include "taper/impl/sampler/kernel.hpp"
#include "taper/proofs/lemma.hpp"

namespace taper::proofs {

class RealArithmetic {
 public:
  using Value = expr;

  // Only a stage that loops needs `kappa`.
  RealArithmetic(Lemma& lemma, std::optional<expr> ulp, std::optional<int> kappa = std::nullopt)
      : lemma_(&lemma), ulp_(std::move(ulp)), kappa_(kappa) {}

  int kappa() const {
    if (!kappa_) {
      throw std::logic_error("this lemma is stated for every kappa, but the kernel asked for it");
    }
    return *kappa_;
  }
  expr integer(int n) const { return lemma_->number(n); }
  static expr add(const expr& a, const expr& b) { return a + b; }
  static expr sub(const expr& a, const expr& b) { return a - b; }
  expr mul(const expr& a, const expr& b) { return truncate(a * b); }

  // The operand is on the grid, so halving loses half an ulp at most.
  expr half(const expr& a) { return truncate(a) / 2; }

  expr divide(const expr& x, const expr& t) {
    lemma_->conclude(t > 0, "the divisor is positive");  // SMT-LIB leaves x/0 open.
    return truncate(x / t);
  }

 protected:
  Lemma& lemma() const { return *lemma_; }

  expr truncate(const expr& exact) {
    return ulp_ ? exact - lemma_->real("lost", 0, *ulp_, "what one truncation loses") : exact;
  }

 private:
  Lemma* lemma_;
  std::optional<expr> ulp_;
  std::optional<int> kappa_;
};

// 2^−κ for every κ ≥ 8 at once. The value 0 is exact arithmetic.
inline expr any_ulp(Lemma& lemma) {
  return lemma.real("ulp", 0, spec::rational_pow2(-min_kappa), "2^-kappa, for any kappa >= 8");
}

}  // namespace taper::proofs
