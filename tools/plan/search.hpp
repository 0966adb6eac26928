// Choosing a tree's parameters for a target.
#pragma once

#include "taper/spec/bounds/advantage.hpp"
#include "taper/tools/plan/hardness.hpp"

namespace taper::tools {

struct Target {
  spec::Adversary adversary = {.hardness = hardness_of};
  spec::Rational advantage = spec::rational_pow2(-64);
  spec::Integer key_bits = 8 * spec::Integer(64'000'000);  // The memory limit.
  std::size_t input_bits = 256;
  std::size_t output_bits = 128;
};

struct Plan {
  enum class Verdict {
    fits,       // The fewest evaluations that meet the target.
    too_large,  // The smallest key that meets the advantage; it is past the memory limit.
    blocked,    // No tree meets the advantage. The smallest that meets it in hash collisions alone.
  };
  Verdict verdict = Verdict::fits;
  TreeParams params;  // Unless it fits, perhaps past the limits of a key.
  spec::TreeBound bound;
  spec::Cost cost;
};

// Searches Δ, ℓ, m and the keys and inputs of the levels. All the levels get the one family, since
// a level that needs no security adds none.
Plan search(const FamilyParams& family, const Target& target);

// Plain GGM on the same inputs, at the arity with the fewest evaluations that fits the memory, or
// else with the smallest key.
struct GgmPlan {
  std::size_t arity_bits = 0;
  std::size_t levels = 0;
  spec::Terms terms;
  spec::Cost cost;
};
GgmPlan plain_ggm(const FamilyParams& family, const Target& target);

}  // namespace taper::tools
