// Stands in for the library's header of this name, where its code is compiled to be recorded.
#pragma once

#include "taper/proofs/word/recorded.hpp"

namespace taper::impl {

using Word = proofs::word::Recorded<64>;
using HalfWord = proofs::word::Recorded<32>;
using Uint128 = proofs::word::Recorded<128>;

inline Word hidden_from_compiler(Word word) { return word; }

}  // namespace taper::impl
