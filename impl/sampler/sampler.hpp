// The rounded Gaussian sampler (Construction 2, Definition 20), for even κ from 8 to 256.
#pragma once

#include <memory>
#include <string>

#include "taper/impl/random/stream.hpp"
#include "taper/impl/word/limbs.hpp"
#include "taper/params/sampler.hpp"

namespace taper::impl {

// Two uniform integers of κ/2 bits each. Higher bits are ignored.
struct SamplerInput {
  Uint128 u1 = 0;
  Uint128 u2 = 0;
};

// A stage's value, in two's complement.
using StageValue = Limbs<5>;
std::string to_string_vartime(const StageValue& value);

// Both give the spec's bits.
enum class SamplerEngine {
  // Short approximations, and `fixed` next to a rounding boundary. The input decides a branch about
  // as rarely as the bound on the statistical distance: docs/soundness.md has the figures. They
  // serve
  // κ from 32 to 128 with σ from 2^−8 to 2^(κ/2−8), and batches at any larger κ with σ up to 32.
  // Elsewhere this is `fixed`.
  fast,
  // The spec's own steps. The input decides no branch, index or division.
  fixed,
};

// Sampling allocates nothing, and one sampler can serve many threads. It keeps the SIMD level that
// was current when it was made. Batches are much faster than single samples.
class Sampler {
 public:
  // Throws InputError if a parameter is outside the engine's limits.
  explicit Sampler(const SamplerParams& params, SamplerEngine engine = SamplerEngine::fast);

  const SamplerParams& params() const { return params_; }

  // The sample, in [0, q).
  std::uint64_t sample(const SamplerInput& input) const;
  // The sample over the integers: no reduction, and 0 where its absolute value exceeds the bound.
  Int128 sample_signed(const SamplerInput& input) const;
  // The same for many inputs, with as many outputs.
  void sample(std::span<const SamplerInput> inputs, std::span<std::uint64_t> outputs) const;
  void sample_signed(std::span<const SamplerInput> inputs, std::span<Int128> outputs) const;
  // Whether `fixed` computes this input's sample, in a call for it alone.
  bool falls_back_vartime(const SamplerInput& input) const;
  // The intermediate values, to compare with another implementation; all zero for u1 = 0.
  SamplerStages<StageValue> stages(const SamplerInput& input) const;

  // The next κ bits of `bits` from `offset`, as u1 ‖ u2.
  SamplerInput read_input(const BitString& bits, std::size_t offset) const;
  // Takes one word of the stream for each half, or two where κ > 128.
  SamplerInput draw_input(RandomStream& random) const;
  // The same for many, and faster.
  void draw_inputs(RandomStream& random, std::span<SamplerInput> inputs) const;

  class Engine;

 private:
  SamplerParams params_;
  std::shared_ptr<const Engine> engine_;
};

}  // namespace taper::impl
