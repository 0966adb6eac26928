// Code that does not multiply is proved on bit-vectors, and so its statement must be on them too.
// This is trusted code.
#pragma once

#include "taper/proofs/solver/terms.hpp"
#include "taper/proofs/word/trace.hpp"

namespace taper::proofs::word {

struct BitVectors {
  std::vector<expr> results;
  std::vector<expr>
      conditions;  // That each shift is below the word's width, and each mask all ones or 0.
};
// The operands and the results have 64 bits.
BitVectors on_bit_vectors(const Trace& trace, const std::vector<expr>& operands);

// The same formula, with each number as a signed bit-vector that is wide enough never to wrap. Its
// variables stand under bv2int, and each denominator is a power of two.
expr in_bit_vectors(const expr& formula);

}  // namespace taper::proofs::word
