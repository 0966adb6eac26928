// A lemma about word code that does not multiply. Its script is on bit-vectors.
#pragma once

#include "taper/proofs/word/definitions.hpp"
#include "taper/proofs/word/word_lemma.hpp"

namespace taper::proofs::word {

class BitLemma : public WordLemma {
 public:
  BitLemma(Lemma& lemma, const Code& code, const Exponents& exponents = {});

  void given(const expr& hypothesis);
  // Ends the statement. In the twin, the code has lost an operation.
  void conclude(const Meaning& meaning);

 private:
  Exponents exponents_;
  std::vector<expr> words_;
};

// Appends an obligation that a BitLemma states.
void add_on_bits(Obligations& all, Form form, std::optional<int> kappa, Obligation obligation);

}  // namespace taper::proofs::word
