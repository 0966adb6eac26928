#pragma once

#include "taper/base/file.hpp"
#include "taper/impl/circuit/netlist.hpp"

namespace taper::impl {

// Bristol Fashion, with XOR, AND and INV only, and one output value.
void write_bristol(const Netlist& netlist, const Sink& sink);

// Binary AIGER. It has ANDs alone: an XOR takes three, on two levels, and an inversion none.
void write_aiger(const Netlist& netlist, const Sink& sink);

}  // namespace taper::impl
