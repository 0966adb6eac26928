// The obligations about the code on machine words. Each file is named after the code that it is
// about.
#pragma once

#include "taper/proofs/solver/obligation.hpp"
#include "taper/proofs/word/call.hpp"

namespace taper::proofs::word {

// These have no κ.
void add_products(Obligations& all);
void add_modulus(Obligations& all);
void add_fraction_lanes(Obligations& all);
void add_sieve_lanes(Obligations& all);
void add_modular_product(Obligations& all);

void add_arithmetic_at(Obligations& all, Form form, int kappa);
void add_divide_at(Obligations& all, Form form, int kappa);
void add_rounding_at(Obligations& all, int kappa);

}  // namespace taper::proofs::word
