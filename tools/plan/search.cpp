#include "taper/tools/plan/search.hpp"

#include <algorithm>
#include <cmath>

namespace taper::tools {
namespace {

using spec::BoundedTree;
using spec::Cost;
using spec::FamilyBound;
using spec::Integer;
using spec::Rational;
using spec::Source;

constexpr std::size_t most_arity_bits = 24;
constexpr std::size_t most_trees = 1024;

struct Candidate {
  BoundedTree tree;
  Cost cost;
};

// More keys need fewer inputs, and so a smaller pool, but lengthen the state that the level above
// must fill. The first level has none above it, so it takes the number that makes its share least.
Candidate shaped(BoundedTree tree, const std::shared_ptr<const FamilyBound>& family,
                 std::size_t levels, std::size_t keys, std::size_t output_bits) {
  const FamilyShape& shape = family->shape();
  TreeOf<FamilyShape> shapes{1, 1, 1, {levels, {shape, {.keys = keys}}}};
  shapes.levels.front().shape.keys = 1;
  fit_levels(shapes, output_bits);
  LevelShape& top = shapes.levels.front().shape;
  const auto key_share = [&](std::size_t count) {
    return Integer(count) * shape.key_bits +
           (Integer(ceil_div(top.inputs, count)) * shape.input_bits << tree.arity_bits);
  };
  while (key_share(2 * top.keys) < key_share(top.keys)) {
    top.keys *= 2;
  }
  top.inputs = ceil_div(top.inputs, top.keys);
  tree.levels = shapes.over([&](const FamilyShape& /*shape*/) { return family; }).levels;
  const Cost cost = cost_of(tree);
  return {std::move(tree), cost};
}

// For each Δ and ℓ, the least m that meets the target in collisions, and one more, which leaves the
// other terms room. Doubles only propose here; `tree_bound` decides.
std::vector<Candidate> candidates(const std::shared_ptr<const FamilyBound>& family,
                                  const Target& target) {
  const Integer& queries = target.adversary.queries;
  const double log2_pairs =
      queries == 1 ? -1e9 : spec::approximate_log2(Rational(queries * (queries - 1)) / 2);
  const double wanted = -spec::approximate_log2(target.advantage);
  std::vector<Candidate> all;
  for (std::size_t arity_bits = 1; arity_bits <= most_arity_bits; ++arity_bits) {
    std::size_t last_trees = most_trees + 1;
    for (std::size_t levels = 1; levels <= max_levels; ++levels) {
      const double each_tree = static_cast<double>(levels * arity_bits) - log2_pairs;
      if (each_tree * most_trees < wanted) {
        continue;
      }
      const auto least = std::max<std::size_t>(1, std::llround(std::ceil(wanted / each_tree)));
      if (least == last_trees && least > 1) {
        continue;
      }
      for (const std::size_t keys : {1, 2, 4, 16}) {
        for (const std::size_t trees : {least, least + 1}) {
          all.push_back(shaped({target.input_bits, arity_bits, trees, {}}, family, levels, keys,
                               target.output_bits));
        }
      }
      if (std::exchange(last_trees, least) == 1) {
        break;
      }
    }
  }
  return all;
}

}  // namespace

Plan search(const FamilyParams& family, const Target& target) {
  const auto bound = std::make_shared<const FamilyBound>(family, target.adversary);
  padded_shape(bound->shape(), {});
  std::vector<Candidate> all = candidates(bound, target);
  const auto fits = [&](const Candidate& candidate) {
    return candidate.cost.key_bits <= std::min<Integer>(target.key_bits, max_string_bits);
  };
  // Those that fit, by their work, and then the others, by their size.
  std::ranges::stable_sort(all, {}, [&](const Candidate& candidate) {
    return fits(candidate) ? std::tuple(0, candidate.cost.evaluations, candidate.cost.key_bits)
                           : std::tuple(1, candidate.cost.key_bits, candidate.cost.evaluations);
  });
  const auto plan_of = [&](const Candidate& candidate, Plan::Verdict verdict) {
    return Plan{verdict, candidate.tree.over([&](const auto& /*bound*/) { return family; }),
                tree_bound(candidate.tree, target.adversary.queries), candidate.cost};
  };
  for (const Candidate& candidate : all) {
    if (tree_bound(candidate.tree, target.adversary.queries).ours.total() <= target.advantage) {
      return plan_of(candidate, fits(candidate) ? Plan::Verdict::fits : Plan::Verdict::too_large);
    }
  }
  const auto smallest = std::ranges::min_element(
      all, {}, [](const Candidate& candidate) { return candidate.cost.key_bits; });
  return plan_of(*smallest, Plan::Verdict::blocked);
}

GgmPlan plain_ggm(const FamilyParams& family, const Target& target) {
  const FamilyBound bound(family, target.adversary);
  const FamilyShape& shape = bound.shape();
  const auto plan_at = [&](std::size_t arity_bits) {
    GgmPlan plan{arity_bits, ceil_div(target.input_bits, arity_bits), {}, {0, shape.key_bits}};
    Integer nodes = 1;
    for (std::size_t i = 1; i <= plan.levels; ++i) {
      const Integer inputs =
          ceil_div(i < plan.levels ? shape.key_bits : target.output_bits, shape.output_bits);
      plan.terms += bound.terms(Source::ours, nodes, inputs << arity_bits);
      plan.cost.evaluations += inputs;
      plan.cost.key_bits += inputs * shape.input_bits << arity_bits;
      nodes = std::min(target.adversary.queries, nodes << arity_bits);
    }
    return plan;
  };
  GgmPlan best = plan_at(1);
  for (std::size_t arity_bits = 2; arity_bits <= most_arity_bits; ++arity_bits) {
    const GgmPlan plan = plan_at(arity_bits);
    if (plan.cost.key_bits <= target.key_bits && plan.cost.evaluations < best.cost.evaluations) {
      best = plan;
    }
  }
  return best;
}

}  // namespace taper::tools
