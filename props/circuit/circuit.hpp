#pragma once

#include "taper/props/property.hpp"

namespace taper::props {

void add_circuits(CheckList& checks);

}  // namespace taper::props
