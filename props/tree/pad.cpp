#include "taper/impl/tree/pad.hpp"

#include <fmt/format.h>

#include "taper/props/family/generators.hpp"
#include "taper/props/family/tiny.hpp"
#include "taper/props/generators.hpp"
#include "taper/props/tree/tree.hpp"
#include "taper/spec/tree/pad.hpp"

namespace taper::props {
namespace {

void impl_equals_spec() {
  const FamilyShape shape{draw_size(1, 130), draw_size(1, 130), draw_size(1, 70)};
  LevelShape level{draw_size(1, 4), draw_size(1, 4), 1};
  level.out_bits = draw_size(1, level.keys * level.inputs * shape.output_bits);
  const FamilyPtr expected = spec::key_uniform(scrambling_family(shape), level);
  const FamilyPtr actual = impl::key_uniform(scrambling_family(shape), level);
  const BitString state = draw_bits(expected->shape().key_bits);
  const BitString entry = draw_bits(expected->shape().input_bits);
  require(expected->evaluate(state, entry) == actual->evaluate(state, entry), [&] {
    return fmt::format(
        "spec and impl differ for {} keys of {} bits, {} inputs of {} bits and {} output bits, at "
        "state {} and entry {}",
        level.keys, shape.key_bits, level.inputs, shape.input_bits, level.out_bits, state.to_hex(),
        entry.to_hex());
  });
}

std::string count_outputs() {
  const FamilyPtr bare = biased_family({2, 2, 2});
  for (const auto& wrap : {spec::key_uniform, impl::key_uniform}) {
    const FamilyPtr padded = wrap(bare, {2, 2, 5});
    for_every_string(padded->shape().input_bits, [&](const BitString& entry) {
      require(tally_outputs(*padded, entry).is_uniform(),
              [&] { return "the padded output is not uniform on the input " + entry.to_hex(); });
    });
  }
  for_every_string(bare->shape().input_bits, [&](const BitString& input) {
    require(!tally_outputs(*bare, input).is_uniform(),
            [] { return "control: the output is uniform without the pad"; });
  });
  return "512 states on each of 16 inputs; control: without the pad no input gives a uniform "
         "output";
}

}  // namespace

void add_pad(CheckList& checks) {
  checks.property("lemma-8/spec-equals-impl", "The library's wrapper gives the spec's output.",
                  "generated sizes", 300, impl_equals_spec);
  checks.exhaustive("lemma-8/count",
                    "A biased family, once padded, gives each output for equally many states, in "
                    "spec and in impl.",
                    "9-bit states", count_outputs);
}

}  // namespace taper::props
