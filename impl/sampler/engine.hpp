#pragma once

#include "taper/impl/sampler/sampler.hpp"

namespace taper::impl {

// What stands behind a Sampler. A batch has as many outputs as inputs.
class Sampler::Engine {
 public:
  virtual ~Engine() = default;
  virtual void sample(std::span<const SamplerInput> inputs, std::span<std::uint64_t> out) const = 0;
  virtual void sample_signed(std::span<const SamplerInput> inputs, std::span<Int128> out) const = 0;
  virtual SamplerStages<StageValue> stages(const SamplerInput& input) const = 0;
  virtual bool falls_back_vartime(const SamplerInput& /*input*/) const { return true; }
};

// For parameters that were validated.
std::shared_ptr<const Sampler::Engine> make_fixed_engine(const SamplerParams& params);
// The short path, where the parameters have one, and otherwise the fixed engine.
std::shared_ptr<const Sampler::Engine> make_short_engine(const SamplerParams& params);
// That behind the sieve, where they have one.
std::shared_ptr<const Sampler::Engine> make_fast_engine(const SamplerParams& params);

}  // namespace taper::impl
