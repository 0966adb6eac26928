// Construction 1's wiring and its hash, written once: the library runs them on bit strings, the
// proofs on Z3's bit-vectors, and the circuits on wires.
#pragma once

#include "taper/impl/tree/pad_kernel.hpp"
#include "taper/params/tree.hpp"

namespace taper::impl {

// term(first) ⊕ … ⊕ term(first + count − 1), in logarithmic depth.
template <class Term>
auto xor_of(std::size_t first, std::size_t count, const Term& term) {
  if (count == 1) {
    return term(first);
  }
  const auto low = xor_of(first, count / 2, term);
  return low ^ xor_of(first + count / 2, count - count / 2, term);
}

// Lemma 2's hash under the key a ‖ b: each set bit of x adds a window of a to b. The back end's
// `masked(bits, bit)` is the bits, or zeros where the one bit is 0.
template <class Backend, BitVector Bits>
Bits toeplitz_hash(const Backend& backend, const Bits& key, const Bits& x, std::size_t size) {
  return xor_of(0, x.size() + 1, [&](std::size_t j) {
    return j < x.size() ? backend.masked(key.slice(j, size), x.slice(j, 1))
                        : key.slice(x.size() + size - 1, size);
  });
}

// The PRF under the key that starts at bit `start` of `keys`. The back end has
// `hash(key, x, size)`, and `select(keys, offset, entry_bits, index)` for a pool's entry.
template <class Backend, class AnyFamilyPtr, BitVector Bits>
Bits evaluate_trees(const Backend& backend, const TreeOf<AnyFamilyPtr>& design,
                    const TreeLayout& layout, const Bits& keys, std::size_t start, const Bits& x) {
  return xor_of(0, design.trees, [&](std::size_t tree) {
    const std::size_t base = start + tree * layout.tree_bits;
    const Bits path = backend.hash(keys.slice(base + layout.hash_offset, layout.hash_key_bits), x,
                                   layout.path_bits);
    Bits state = keys.slice(base, layout.levels.front().state_bits);
    for (std::size_t i = 0; i < design.levels.size(); ++i) {
      const Bits entry =
          backend.select(keys, base + layout.levels[i].pool_offset, layout.levels[i].entry_bits,
                         path.slice(i * design.arity_bits, design.arity_bits));
      state = evaluate_padded(*design.levels[i].family, design.levels[i].shape, state, entry);
    }
    return state;
  });
}

}  // namespace taper::impl
