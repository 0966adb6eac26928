// How errors pass through a product and a root. Each rule is one formula, used twice: proved for
// all bounds in error_rules.cpp, then assumed at each step of the kernel with that step's numbers.
#pragma once

#include "taper/proofs/lemma.hpp"

namespace taper::proofs {

// What the kernel holds, and what exact arithmetic would.
struct Approximation {
  expr computed;
  expr ideal;
};

// least ≤ ideal ≤ most, and |computed − ideal| ≤ error.
struct Bounds {
  expr least;
  expr most;
  expr error;
};

// These two hold where c.ideal = a.ideal · b.ideal and c.computed = ⌊a.computed · b.computed⌋.
expr product_range_rule(const expr& a, const Bounds& a_in, const expr& b, const Bounds& b_in,
                        const expr& c, const Bounds& c_in);
// `size_a` and `size_b` bound the ideal operands' absolute values.
expr product_error_rule(const Approximation& a, const expr& size_a, const expr& error_a,
                        const Approximation& b, const expr& size_b, const expr& error_b,
                        const Approximation& c, const expr& error_c, const expr& ulp);

// radius_stage is within this many ulps of the root of its argument.
inline constexpr int radius_stage_ulps = 13;

// Holds where root.ideal = √z.ideal and root.computed = radius_stage(z.computed), within its range.
expr root_rule(const Approximation& z, const expr& error_z, const Approximation& root,
               const Bounds& root_in, const expr& ulp);

}  // namespace taper::proofs
