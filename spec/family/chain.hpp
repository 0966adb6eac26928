// Construction 3, for LWE and, with q = 2 and a Bernoulli sampler, for LPN.
//
// Where the paper leaves a choice, this settles it: ⌈y⌋₂ is 1 where 2y ≥ q, and a block of κ such
// bits is the sampler's input with its first bit lowest.
#pragma once

#include <vector>

#include "taper/params/family/chain.hpp"
#include "taper/spec/integer.hpp"

namespace taper::spec {

using Vector = std::vector<Integer>;

struct Chain {
  explicit Chain(const LweParams& params);
  explicit Chain(const LpnParams& params);

  // κ^(i), the rows of layer i; layer 0 is the start.
  std::size_t rows(std::size_t layer) const;
  // A string's elements of Z_q.
  Vector elements(const BitString& bits) const;
  Integer top_bit(const Integer& y) const { return 2 * y >= q ? 1 : 0; }

  // Step 1: z[i] = S^(i)·a + p^(i), for i from 1 to τ; z[0] is empty.
  std::vector<Vector> affine_parts(const Vector& key, const Vector& a) const;
  // Steps 3a and 3b: a layer's noise, from the layer before.
  Vector noise_from(const Vector& y) const;
  // Step 3 from layer `start` + 1 on, given y^(start). With a uniform y this is the hybrid
  // G~^(start) of Theorem 4's proof.
  Integer finish(const std::vector<Vector>& z, std::size_t start, Vector y) const;
  Integer evaluate(const Vector& key, const Vector& a) const {
    return finish(affine_parts(key, a), 0, Vector(rows(0)));
  }

  FamilyShape shape;
  Integer q;
  std::size_t kappa;
  std::size_t tau;
  std::function<Integer(const Integer&)> sampler;  // From κ bits to Z_q.
};

}  // namespace taper::spec
