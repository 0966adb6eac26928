// The checks of the pad and the tree, one function for each file.
#pragma once

#include "taper/props/property.hpp"

namespace taper::props {

void add_pad(CheckList& checks);

}  // namespace taper::props
