#pragma once

#include "taper/spec/family/chain.hpp"

namespace taper::props {

// The key with the pads of layer τ − 1 changed, so that on this input the last sampler reads the κ
// bits `seed`. That layer's values are then q/2 and q/2 − 1, on either side of the top bit's edge.
BitString steered_key(const spec::Chain& chain, const BitString& key, const BitString& input,
                      const spec::Integer& seed);

}  // namespace taper::props
