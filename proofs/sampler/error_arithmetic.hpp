// The kernel's back end for its end-to-end error. Interval arithmetic proposes a range and an error
// for each step, and the lemma receives the proved rule for that step with those numbers. Z3 then
// has to derive the rule's conditions from the steps before, so the proposals are not trusted.
#pragma once

#include "taper/impl/sampler/kernel.hpp"
#include "taper/proofs/sampler/error_rules.hpp"
#include "taper/spec/real.hpp"

namespace taper::proofs {

class ErrorArithmetic {
 public:
  struct Value {
    Approximation terms;
    spec::Interval range;  // Of the ideal value.
    spec::Rational error;
  };
  using Constants = impl::KernelConstants<Value>;

  // Covers the inputs u1 = 2^−s · x, x in [½, 1), with s in `shifts`.
  ErrorArithmetic(Lemma& lemma, int kappa, spec::Interval shifts);

  // An input, which has no error.
  Value exact(const std::string& name, const spec::Interval& range);

  int kappa() const { return kappa_; }
  Value integer(int n) const;
  Value constant(const impl::Constant& constant);
  static std::vector<Value> scratch(std::span<const Value> list) {
    return {list.begin(), list.end()};
  }
  impl::Split<Value, Value> split_base2(const Value& u1);
  Value add(const Value& a, const Value& b);
  Value sub(const Value& a, const Value& b);
  Value mul(const Value& a, const Value& b);

  // The kernel's box_muller finds these by argument-dependent lookup. The two series run the
  // kernel's stage and then take the true function as the ideal; the root uses its proved contract.
  friend Value log_stage(ErrorArithmetic& arith, const Constants& constants, const Value& u1);
  friend Value cosine_stage(ErrorArithmetic& arith, const Constants& constants, const Value& u2);
  friend Value radius_stage(ErrorArithmetic& arith, const Value& log);

 protected:
  Lemma& lemma() const { return *lemma_; }
  expr number(const spec::Rational& value) const { return lemma_->number(value); }
  // The same computed value, against an ideal that is within `remainder` of the series'.
  Value with_true_ideal(const Value& series, const std::string& name,
                        const spec::Rational& remainder, const std::string& reason);

 private:
  Value fresh(const std::string& name, const spec::Interval& range, const spec::Rational& error);
  Value in_range(Value value, std::string_view operation);
  Bounds bounds(const Value& value) const;

  Lemma* lemma_;
  int kappa_;
  spec::Rational ulp_;
  spec::Interval shifts_;
  int steps_ = 0;
};

}  // namespace taper::proofs
