// The short path's back end for its error, by the same rules as the fixed engine's. The operations
// on whole words (splitting, folding, normalizing) are exact, and get their stated meaning.
#pragma once

#include "taper/impl/sampler/fast_kernel.hpp"
#include "taper/proofs/sampler/error_arithmetic.hpp"

namespace taper::proofs {

// The largest r that `reduce` gives.
spec::Rational largest_reduced();
spec::Rational to_rational(impl::fast::Fraction fraction);

class FastErrorArithmetic : public ErrorArithmetic {
 public:
  using Index = int;  // Stands for any.
  using Count = int;
  using Unit = impl::fast::Unit<FastErrorArithmetic>;

  explicit FastErrorArithmetic(Lemma& lemma);

  Value constant(impl::fast::Fraction c) { return truncated({to_rational(c), to_rational(c)}); }
  template <const impl::fast::Table<16>& Entries>
  Value look_up(Index /*index*/) {
    return truncated(
        {to_rational(std::ranges::min(Entries)), to_rational(std::ranges::max(Entries))});
  }
  Value mul_add(const Value& c, const Value& a, const Value& b) {
    return fraction(add(c, mul(a, b)));
  }
  Value mul_sub(const Value& c, const Value& a, const Value& b) {
    return fraction(sub(c, mul(a, b)));
  }

  Unit split_unit(int /*u1*/);
  Value boosted(const Value& /*r*/, const Unit& /*u*/) {
    return reduced("by fast-reduce if boost = 0, and else by fast-boost");
  }
  Value fold(int /*u2*/) { return exact("v", {0, spec::Rational(1) / 2}); }
  std::pair<Count, Value> normalize(const Value& log);
  static bool is_odd(Count /*n*/) { return false; }
  Value select(bool /*either*/, const Value& a, const Value& b);
  // The exponent is at least 1.
  Value power_of_half(Count /*n*/) { return exact("power", {0, spec::Rational(1) / 2}); }

  // The kernel finds these by argument-dependent lookup. `reduce` uses its proved contract; the
  // others run the kernel's step, and then take the true function as the ideal.
  friend impl::fast::Reduced<FastErrorArithmetic> reduce(FastErrorArithmetic& arith,
                                                         const Value& m);
  friend Value minus_log(FastErrorArithmetic& arith, const Unit& u);
  friend Value root(FastErrorArithmetic& arith, const Value& x);
  friend Value radius(FastErrorArithmetic& arith, const Value& log, const Count& boost);
  friend Value sine(FastErrorArithmetic& arith, const Value& v);

 private:
  Value truncated(const spec::Interval& shipped);
  Value reduced(const std::string& source = "by fast-reduce");
  Value fraction(const Value& value);
};

// What the root's polynomial leaves out, as fast-root-series proves.
spec::Rational root_remainder();

}  // namespace taper::proofs
