// The functions that statements may name. To Z3 they are uninterpreted: it learns of them only what
// an axiom or a proved contract says.
#pragma once

#include <span>
#include <string_view>

#include "taper/proofs/solver/terms.hpp"
#include "taper/spec/real.hpp"

namespace taper::proofs::fn {

expr pi(z3::context& context);
expr ln(const expr& x);
expr sqrt(const expr& x);
expr cos(const expr& x);
expr sin(const expr& x);
expr normal_tail(const expr& x);
expr pow2(const expr& whole);

// The paper's Trunc, and whether it leaves x alone.
expr trunc(const expr& x, const expr& ulp);
expr on_grid(const expr& x, const expr& ulp);
// A product of the short path, which may lose more than its last bit.
expr short_product(const expr& a, const expr& b);

// These three are integers.
expr leading_zeros(const expr& u);
expr boost(const expr& u);
expr floor_log4(const expr& z);

// For the depth recurrences, which are real terms.
expr ceil_log2(const expr& x);
expr adder_layers(const expr& height);

struct Function {
  std::string_view name;
  std::string_view meaning;
  // Encloses the value; a truth is 0 or 1. Throws std::domain_error where there is none.
  spec::Interval (*enclose)(std::span<const spec::Interval> arguments);
};

// The one that `term` applies, or null.
const Function* applied_in(const expr& term);

// Enough to see the cosine's remainder at κ = 256, which is near 2^−1016.
inline constexpr int enclosure_bits = 1152;

}  // namespace taper::proofs::fn
