// Walks a computed term and its exact counterpart side by side. Interval arithmetic proposes a
// range and an error for each product, and the proof gets the product's contract with those
// numbers. Z3 must discharge its conditions, so nothing here is trusted.
#pragma once

#include "taper/proofs/solver/proof.hpp"

namespace taper::proofs {

class ErrorTracker {
 public:
  struct Bound {
    spec::Interval range;  // Of the exact value.
    spec::Rational error;
  };

  // A product loses at most 2^−product_bits, and a constant errs by at most 2^−constant_bits.
  ErrorTracker(Proof& proof, int product_bits, int constant_bits)
      : proof_(&proof), product_bits_(product_bits), constant_bits_(constant_bits) {}

  // What the proof has from elsewhere.
  void know(const expr& computed, const expr& exact, Bound bound);
  void know(const expr& both, const spec::Interval& range) { know(both, both, {range, 0}); }

  Bound track(const expr& computed, const expr& exact);

 private:
  Bound derive(const expr& computed, const expr& exact);
  Bound product(const expr& a, const expr& b, const expr& exact);

  struct Known {
    expr computed;  // With `exact`, it keeps the ids from being used again.
    expr exact;
    Bound bound;
  };

  Proof* proof_;
  int product_bits_;
  int constant_bits_;
  std::map<std::pair<unsigned, unsigned>, Known> known_;
};

// Uses claim-1/product-range for a·b.
void use_product_range(Proof& proof, const expr& a, const spec::Interval& a_in, const expr& b,
                       const spec::Interval& b_in);

// One side of a product: |exact| ≤ size, and |computed − exact| ≤ error.
struct Factor {
  expr computed;
  expr exact;
  spec::Rational size;
  spec::Rational error;
};
// Uses claim-1/product-error, and returns the error of the product before any truncation.
spec::Rational use_product_error(Proof& proof, const Factor& a, const Factor& b);

}  // namespace taper::proofs
