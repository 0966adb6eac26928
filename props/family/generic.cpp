#include "taper/props/family/generic.hpp"

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/impl/simd/simd.hpp"
#include "taper/impl/tree/pad.hpp"
#include "taper/impl/tree/tree.hpp"
#include "taper/props/family/generators.hpp"
#include "taper/props/generators.hpp"
#include "taper/spec/tree/pad.hpp"
#include "taper/spec/tree/tree.hpp"

namespace taper::props {
namespace {

using StringCheck = void (Family::*)(const BitString&) const;

bool accepts(const Family& family, StringCheck check, const BitString& string) {
  try {
    (family.*check)(string);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

void require_same_domain(const FamilyPair& pair, StringCheck check, const BitString& drawn,
                         bool binary, std::string_view what) {
  const BitString any = draw_bits(drawn.size());
  const bool taken = binary || accepts(*pair.reference, check, any);
  for (const FamilyPtr& family : {pair.reference, pair.optimized}) {
    require(accepts(*family, check, drawn), [&] {
      return fmt::format("{} refuses the drawn {} {}", pair.description, what, drawn.to_hex());
    });
    require(accepts(*family, check, any) == taken, [&] {
      return fmt::format("the two sides of {} disagree on whether {} is a valid {}",
                         pair.description, any.to_hex(), what);
    });
  }
}

void in_tree(const DrawFamily& draw) {
  std::vector<FamilyPair> pairs;
  std::vector<FamilyShape> shapes;
  for (int level = draw_int(1, 4); level > 0; --level) {
    shapes.push_back(pairs.emplace_back(draw(true)).reference->shape());
  }
  const TreeOf<FamilyShape> tree = draw_tree_over(shapes);
  std::string description = fmt::format("a tree with input_bits = {}, arity_bits = {}, trees = {}",
                                        tree.input_bits, tree.arity_bits, tree.trees);
  for (std::size_t i = 0; i < tree.levels.size(); ++i) {
    const LevelShape& level = tree.levels[i].shape;
    const std::string name =
        fmt::format("level {}, with keys = {}, inputs = {}, out_bits = {}, over {}", i, level.keys,
                    level.inputs, level.out_bits, pairs[i].description);
    require_agreement({name, spec::key_uniform(pairs[i].reference, level),
                       impl::key_uniform(pairs[i].optimized, level)},
                      draw_size(1, 2), draw_size(1, 2));
    description += "; " + name;
  }
  const auto design = [&](FamilyPtr FamilyPair::* side) {
    auto next = pairs.begin();
    return tree.over([&](const FamilyShape& /*shape*/) { return (*next++).*side; });
  };
  const auto build = draw_element({impl::tapering_tree, impl::tapering_tree_vartime});
  require_agreement({description, spec::tapering_tree(design(&FamilyPair::reference)),
                     build(design(&FamilyPair::optimized))},
                    draw_size(1, 2), draw_size(1, 2));
}

}  // namespace

void require_agreement(const FamilyPair& pair, std::size_t key_count, std::size_t input_count) {
  const FamilyShape& shape = pair.reference->shape();
  require(shape == pair.optimized->shape(),
          [&] { return "the two sides differ in their sizes: " + pair.description; });
  const Family& drawer = *draw_element({pair.optimized, pair.reference});
  const BitString keys = draw_keys(drawer, key_count);
  const BitString inputs = draw_inputs(drawer, input_count);
  require_same_domain(pair, &Family::check_key_vartime, keys.slice(0, shape.key_bits),
                      shape.binary_keys, "key");
  require_same_domain(pair, &Family::check_input_vartime, inputs.slice(0, shape.input_bits),
                      shape.binary_inputs, "input");

  std::vector<BitString> batches;
  for (const impl::Simd level : impl::available_simd()) {
    const impl::ScopedSimd scope(level);
    batches.push_back(pair.optimized->evaluate(keys, inputs));
  }
  // The reference is slow, so of a large batch it checks the last output and some others.
  constexpr std::size_t most_checked = 6;
  const std::size_t count = key_count * input_count;
  for (std::size_t checked = 0; checked < std::min(count, most_checked); ++checked) {
    const std::size_t i =
        count <= most_checked || checked == 0 ? count - 1 - checked : draw_size(0, count - 1);
    const BitString key = keys.slice(i / input_count * shape.key_bits, shape.key_bits);
    const BitString input = inputs.slice(i % input_count * shape.input_bits, shape.input_bits);
    const BitString want = pair.reference->evaluate(key, input);
    const BitString got = batches.front().slice(i * shape.output_bits, shape.output_bits);
    require(want == got, [&] {
      return fmt::format(
          "output {} of {} keys on {} inputs is {}, not {}\n  family: {}\n  key:    {}\n  input:  "
          "{}",
          i, key_count, input_count, got.to_hex(), want.to_hex(), pair.description, key.to_hex(),
          input.to_hex());
    });
  }
  for (std::size_t level = 1; level < batches.size(); ++level) {
    require(batches[level] == batches.front(), [&] {
      return fmt::format("{} differs from portable for {} keys on {} inputs of {}",
                         name_of(impl::available_simd()[level]), key_count, input_count,
                         pair.description);
    });
  }
}

void add_family_properties(CheckList& checks, const std::string& id, const std::string& name,
                           int cases, const DrawFamily& draw) {
  checks.property(id + "-alone",
                  fmt::format("For {}, the library's batches are the spec's outputs at each SIMD "
                              "level, and both accept the same keys and inputs.",
                              name),
                  "generated sizes", cases, [draw] {
                    const FamilyPair pair = draw(false);
                    const auto keys = draw_element<std::size_t>({1, 1, 2, 3, 17});
                    require_agreement(pair, keys,
                                      draw_size(1, draw_element({3, 40, keys == 1 ? 300 : 9})));
                  });
  checks.property(
      id + "-in-tree",
      fmt::format("Over {}, the library's tree is the spec's, at each level and whole.", name),
      "generated trees", (cases + 4) / 5, [draw] { in_tree(draw); });
}

}  // namespace taper::props
