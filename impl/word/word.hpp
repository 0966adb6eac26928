// The machine's word. The proofs compile the headers above this one with a word that records its
// operations, so those headers turn a Word into a `bool` or an index only inside an assertion.
#pragma once

#include <cstdint>

namespace taper::impl {

using Word = std::uint64_t;
using HalfWord = std::uint32_t;

// The same word, of which the compiler then knows nothing.
inline Word hidden_from_compiler(Word word) {
#ifdef TAPER_MEMORY_SANITIZER  // It reports every poisoned operand of an asm, even an empty one.
  const volatile Word hidden = word;
  return hidden;
#else
  asm("" : "+r"(word));
  return word;
#endif
}

}  // namespace taper::impl
