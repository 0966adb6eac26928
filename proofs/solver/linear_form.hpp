// A term as a sum of numbers times atoms, with every product of sums multiplied out. A linear logic
// then sees the same opaque product wherever two atoms meet.
#pragma once

#include <functional>
#include <optional>

#include "taper/proofs/solver/terms.hpp"

namespace taper::proofs {

struct Multiple {
  spec::Rational factor;
  std::optional<expr> atom;  // Absent for a number.
};

using IsAtom = std::function<bool(const expr&)>;

// An atom is what `is_hidden`, a product of two atoms, or what is no sum or product. It may occur
// twice.
std::vector<Multiple> linear_form(const expr& term, const IsAtom& is_hidden);

}  // namespace taper::proofs
