// One call of the sampler, and how two answers to it are compared.
#pragma once

#include "taper/impl/sampler/sampler.hpp"
#include "taper/spec/sampler/sampler.hpp"

namespace taper::props {

struct SamplerCase {
  SamplerParams params;
  spec::Integer u1;
  spec::Integer u2;

  Json to_json() const;
  // As a line of the protocol, with a trace.
  std::string request() const;
};

struct SamplerAnswer {
  SamplerStages<spec::Integer> stages;
  spec::Integer value;
  spec::Integer signed_value;
};

SamplerAnswer spec_answer(const SamplerCase& call);
SamplerAnswer engine_answer(const impl::Sampler& sampler, const spec::Integer& u1,
                            const spec::Integer& u2);

// Fails with the input, the first stage that differs and a command that replays it.
void require_same(const SamplerCase& call, const SamplerAnswer& expected,
                  const SamplerAnswer& actual);

// Reads two's complement.
spec::Integer from_limbs(std::span<const std::uint64_t> limbs);
spec::Integer from_wide(Uint128 value);

}  // namespace taper::props
