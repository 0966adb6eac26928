// The checks of the pad and the tree, one function for each file.
#pragma once

#include "taper/props/property.hpp"

namespace taper::props {

void add_pad(CheckList& checks);
void add_tree_agreement(CheckList& checks);
void add_closure(CheckList& checks);
void add_shattering(CheckList& checks);
void add_tree_reduction(CheckList& checks);
void add_chosen_inputs(CheckList& checks);

}  // namespace taper::props
