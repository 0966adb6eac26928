#include "taper/params/level.hpp"

#include <fmt/format.h>

#include "taper/base/error.hpp"

namespace taper {

LevelShape read_level_shape(const Json& object) {
  return {count_at(object, "keys"), count_at(object, "inputs"), count_at(object, "out_bits")};
}

FamilyShape padded_shape(const FamilyShape& family, const LevelShape& level) {
  if (!family.binary_keys || !family.binary_outputs) {
    throw InputError(
        "a family inside a tree must take every bit string as a key and have bit strings as "
        "outputs, so its q must be a power of two");
  }
  checked_count(level.keys, "keys");
  checked_count(level.inputs, "inputs");
  checked_count(level.out_bits, "out_bits");
  const std::size_t per_key = checked_bits(level.inputs, family.output_bits, 0, "a level's output");
  const std::size_t produced = checked_bits(level.keys, per_key, 0, "a level's output");
  if (level.out_bits > produced) {
    throw InputError(
        fmt::format("out_bits = {} is above the {} bits that {} keys give on {} inputs",
                    level.out_bits, produced, level.keys, level.inputs));
  }
  return {.key_bits = checked_bits(level.keys, family.key_bits, level.out_bits, "a level's state"),
          .input_bits = checked_bits(level.inputs, family.input_bits, 0, "a pool entry"),
          .output_bits = level.out_bits,
          .binary_inputs = family.binary_inputs};
}

BitString PaddedFamily::draw_input(const RandomBits& random) const {
  BitString entry;
  for (std::size_t i = 0; i < level_.inputs; ++i) {
    entry.append(inner_->draw_input(random));
  }
  return entry;
}

void PaddedFamily::check_input_content_vartime(const BitString& input) const {
  const std::size_t bits = inner_->shape().input_bits;
  for (std::size_t i = 0; i < level_.inputs; ++i) {
    inner_->check_input_vartime(input.slice(i * bits, bits));
  }
}

}  // namespace taper
