// Lemma 8's one-time pad, written once: the library runs it on bit strings and the proof on Z3's
// bit-vectors.
#pragma once

#include "taper/params/level.hpp"

namespace taper::impl {

template <class Bits>
concept BitVector = requires(const Bits bits, std::size_t offset, std::size_t size) {
  { bits.slice(offset, size) } -> std::same_as<Bits>;
  { bits ^ bits } -> std::same_as<Bits>;
};

// `family` has `shape()` and `evaluate(keys, inputs)`, as a Family does.
template <class AnyFamily, BitVector Bits>
Bits evaluate_padded(const AnyFamily& family, const LevelShape& level, const Bits& state,
                     const Bits& entry) {
  const std::size_t key_bits = level.keys * family.shape().key_bits;
  const Bits outputs = family.evaluate(state.slice(0, key_bits), entry);
  return outputs.slice(0, level.out_bits) ^ state.slice(key_bits, level.out_bits);
}

}  // namespace taper::impl
