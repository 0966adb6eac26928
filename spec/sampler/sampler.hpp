// Construction 2 and Definition 20 on unbounded integers. This is the binding definition: every
// engine must give these bits. A value v stands for v / 2^κ, and every rounding is toward −∞.
//
// Where the paper leaves a choice, this settles it:
//  - u1 = 0 gives 0.
//  - The polynomials are evaluated by Estrin's scheme, truncating each coefficient and product.
//  - Newton takes ⌈log₂ κ⌉ steps.
//  - σ is truncated to κ fraction bits, and a tie rounds up.
#pragma once

#include <vector>

#include "taper/params/sampler.hpp"
#include "taper/spec/integer.hpp"

namespace taper::spec {

struct SamplerConstants {
  Integer ln2;               // ⌊2^κ ln 2⌋
  std::vector<Integer> log;  // a[j] = ⌊2^κ / (j+1)⌋, for j < κ
  std::vector<Integer> cos;  // b[j] = (−1)^j ⌊2^κ (2π)^2j / (2j)!⌋, for j ≤ κ/2
};

// Computed once for each κ.
const SamplerConstants& sampler_constants(int kappa);

// Steps 2 to 5. The inputs u1 > 0 and u2 are integers of κ/2 bits.
Integer log_stage(const Integer& u1, int kappa);
Integer radius_stage(const Integer& log, int kappa);
Integer cosine_stage(const Integer& u2, int kappa);
Integer gaussian_stage(const Integer& radius, const Integer& cosine, int kappa);

class Sampler {
 public:
  explicit Sampler(const SamplerParams& params);

  const SamplerParams& params() const { return params_; }

  // All zero for u1 = 0.
  SamplerStages<Integer> stages(const Integer& u1, const Integer& u2) const;
  // The sample, in [0, q).
  Integer sample(const Integer& u1, const Integer& u2) const;
  // The sample over the integers: no reduction, and 0 where its absolute value exceeds the bound.
  Integer sample_signed(const Integer& u1, const Integer& u2) const;

  // Step 6 in its two halves; the second includes the bound of Definition 20.
  Integer rounded_stage(const Integer& gaussian) const;
  Integer value_stage(const Integer& rounded) const;
  // What `sample_signed` has in place of the second half.
  Integer signed_stage(const Integer& rounded) const;

 private:
  SamplerParams params_;
  Integer scaled_sigma_;
  Integer q_;
  std::optional<Integer> bound_;
};

}  // namespace taper::spec
