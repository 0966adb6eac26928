// Definitions that both Printed.v and the files of one run have.
#pragma once

#include "taper/proofs/sampler/accuracy.hpp"
#include "taper/proofs/solver/obligation.hpp"

namespace taper::proofs::coq {

// Z3's theorem of the kernel's rounded value at that κ, or null.
const Obligation* rounding_in(const Obligations& obligations, int kappa);

// `accuracy_K`, which is what that theorem concludes of the kernel, and its `margin_K`. Throws
// std::logic_error if the theorem has another hypothesis, or lacks a conclusion.
std::string accuracy_from(const Obligation& rounding, int kappa);

// Whether Z3 proves the step of an induction in it.
bool is_induction_step(const Obligation& obligation);

}  // namespace taper::proofs::coq
