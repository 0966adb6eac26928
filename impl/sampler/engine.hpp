#pragma once

#include "taper/impl/sampler/sampler.hpp"

namespace taper::impl {

// What stands behind a Sampler. Inputs have no bits above κ/2.
class Sampler::Engine {
 public:
  virtual ~Engine() = default;
  virtual std::uint64_t sample(const SamplerInput& input) const = 0;
  virtual Int128 sample_signed(const SamplerInput& input) const = 0;
  virtual SamplerStages<StageValue> stages(const SamplerInput& input) const = 0;
};

// The kernel on machine limbs, for parameters that were validated.
std::shared_ptr<const Sampler::Engine> make_fixed_engine(const SamplerParams& params);

}  // namespace taper::impl
