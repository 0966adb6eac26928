// The tree's back end on bit strings.
#pragma once

#include "taper/base/bit_string.hpp"

namespace taper::impl {

struct Strings {
  static BitString masked(const BitString& bits, const BitString& bit);
  static BitString hash(const BitString& key, const BitString& x, std::size_t size);
  // Entry number `index` of the pool at `offset`. It reads the whole pool, so the index stays
  // secret.
  static BitString select(const BitString& key, std::size_t offset, std::size_t entry_bits,
                          const BitString& index);
};

// Reads only the entry that it needs, which shows the path to whoever can watch the cache.
struct StringsVartime : Strings {
  static BitString select(const BitString& key, std::size_t offset, std::size_t entry_bits,
                          const BitString& index) {
    return key.slice(offset + index.field(0, index.size()) * entry_bits, entry_bits);
  }
};

}  // namespace taper::impl
