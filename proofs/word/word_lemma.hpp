// States a lemma about what the shipped word code computes. Its variables are the operands' words.
#pragma once

#include "taper/proofs/solver/proof.hpp"
#include "taper/proofs/word/trial.hpp"

namespace taper::proofs::word {

// What the results are to be.
using Meaning = std::function<std::vector<Formula>(Results&)>;

// What BitLemma and LinearLemma have in common.
class WordLemma {
 public:
  const Number& operator[](const std::string& name) const { return operands_.at(name); }

 protected:
  WordLemma(Lemma& lemma, const Code& code)
      : lemma_(&lemma),
        trial_(std::make_shared<Trial>(Trial{&lemma.context(), code, code.trace()})) {}

  // Declares the operands. `word_of` gets each word's name, place and bits, and returns it as an
  // integer.
  void declare(const std::function<expr(const std::string&, std::size_t, int, int)>& word_of);
  // States the meaning of a stand-in of that sort for each result. Breaks the twin's code after
  // that node.
  void state(const Meaning& meaning, const z3::sort& sort, NodeId last_kept);
  // Concludes each part of the meaning as `stated` has it, of the terms.
  void conclude_of(const std::vector<expr>& terms, const std::function<expr(const expr&)>& stated);

  Lemma* lemma_;
  std::shared_ptr<Trial> trial_;

 private:
  std::map<std::string, Number> operands_;
};

// "construction-2/word-mul-avx2-128"
std::string at(std::string_view id, Form form, std::optional<int> kappa);
// Completes the obligation's id and its parameters, and describes its twin.
Obligation about_words(Obligation obligation, Form form, std::optional<int> kappa);

std::string variable_name(const Operand& operand, int word);

}  // namespace taper::proofs::word
