// The point of the paper, on one attack. The LWE chain is affine up to small noise, so on chosen
// inputs F(a) + F(b) − F(a + b) − F(0) is small. The tree over the same chain has no such relation.
#include <fmt/core.h>

#include "taper/impl/prf.hpp"
#include "taper/props/tree/tree.hpp"

namespace taper::props {
namespace {

constexpr std::size_t n = 4;
constexpr std::size_t width = 32;
constexpr std::uint64_t bound = 5;
constexpr int trials = 200;

int small_relations(const FunctionParams& params, std::uint64_t seed) {
  auto random = impl::RandomStream::from_seed(seed);
  const impl::Prf prf = impl::Prf::generate(params, random);
  const auto f = [&](const BitString& input) { return prf.evaluate(input).field(0, width); };
  int small = 0;
  for (int trial = 0; trial < trials; ++trial) {
    const BitString a = random.bits(n * width);
    const BitString b = random.bits(n * width);
    BitString sum;
    for (std::size_t at = 0; at < a.size(); at += width) {
      sum.append_field(a.field(at, width) + b.field(at, width), width);
    }
    const auto shifted =
        static_cast<std::uint32_t>(f(a) + f(b) - f(sum) - f(BitString(a.size())) + 4 * bound);
    small += shifted <= 8 * bound ? 1 : 0;
  }
  return small;
}

std::string attack_both(std::uint64_t seed) {
  const LweParams chain{n, 2, {8, Ratio(3, 2), Natural::power_of_two(width), bound}};
  const TreeParams tree = fitted({n * width, 4, 3, {{chain, {}}, {chain, {}}, {chain, {}}}}, width);
  const int bare = small_relations(FamilyParams(chain), seed);
  const int in_tree = small_relations(tree, seed);
  const std::string report = fmt::format(
      "the relation holds in {} of {} trials for the bare chain, and in {} for the tree", bare,
      trials, in_tree);
  // A random function meets it once in 10^8 trials, so twice here with probability below 10^−11.
  require(bare == trials && in_tree <= 1, [&] { return std::string(report); });
  return report;
}

}  // namespace

void add_chosen_inputs(CheckList& checks) {
  checks.measured(
      "theorem-3/chosen-inputs",
      "Four chosen inputs tell the bare LWE chain from a random function; the same test "
      "does not tell the tree over it. One failed attack is no evidence of security.",
      "a toy chain", [seed = checks.options().seed] { return attack_both(seed); });
}

}  // namespace taper::props
