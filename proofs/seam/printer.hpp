// Writes Z3's terms and lemmas in Coq's notation. proofs/coq/Functions.v gives a meaning to the
// functions that Z3 leaves uninterpreted.
#pragma once

#include "taper/proofs/solver/lemma.hpp"

namespace taper::proofs::coq {

// "lemma-16/quadratic" becomes lemma_16_quadratic.
std::string identifier(std::string_view name);

// These throw std::logic_error on an operation that has no counterpart, or on two symbols
// of a lemma that would get one name.
std::string text_of(const expr& term);
// For all values of its variables, its hypotheses imply its conclusions. A hypothesis that has a
// witness must hold at every point of the witness's range. Its functions are left free.
std::string text_of(const Lemma& lemma);

// Of that name, with the lemma's functions as its parameters.
std::string definition(const std::string& name, const Lemma& lemma);
std::string definition(const std::string& name, const std::vector<expr>& parameters,
                       const expr& body);

}  // namespace taper::proofs::coq
