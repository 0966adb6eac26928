// The sampler's checks, one function for each file.
#pragma once

#include "taper/props/property.hpp"

namespace taper::props {

void add_sampler_agreement(CheckList& checks);
void add_sampler_distance(CheckList& checks);
void add_engines(CheckList& checks);
void add_limbs(CheckList& checks);
void add_sampler_accuracy(CheckList& checks);

}  // namespace taper::props
