// Inputs at which samplers go wrong, found by search for any parameters.
#pragma once

#include "taper/props/sampler/case.hpp"

namespace taper::props {

struct Landmark {
  std::string flag;  // The mistake that it catches, as props/diff/vectors.cpp describes it.
  std::string comment;
  SamplerCase call;
};

std::vector<Landmark> landmarks(const SamplerParams& params);

// The last of [low, high) at which `holds` is true, given that it is at `low` and turns false once.
spec::Integer last_where(spec::Integer low, spec::Integer high,
                         const std::function<bool(const spec::Integer&)>& holds);

// The cosine falls over the first half turn. This is the last u2 there whose rounded value is at
// least `value`, so the boundary below `value` lies between it and the next.
spec::Integer last_u2_reaching(const spec::Sampler& sampler, const spec::Integer& u1,
                               const spec::Integer& value);

}  // namespace taper::props
