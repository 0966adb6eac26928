// A lemma about word code, tried on concrete operands: to test the encoder, to find a twin that is
// really false, and to replay a counterexample.
#pragma once

#include "taper/proofs/solver/lemma.hpp"
#include "taper/proofs/word/code.hpp"

namespace taper::proofs::word {

struct Trial {
  // An operand's word is the symbol times 2^low. One that is always 0 has none.
  struct Variable {
    expr symbol;
    std::size_t word;
    int low;
  };

  z3::context* context;
  Code code;
  Trace trace;
  std::vector<Variable> variables = {};
  std::vector<expr> hypotheses = {};
  std::vector<expr> results = {};     // A symbol for each word.
  std::vector<Formula> meaning = {};  // What they are to be.

  // At each of so many points the real code, the trace and the terms agree, and have the meaning.
  // `stated` is the meaning as Z3 gets it, which must agree with it on wrong results too.
  Outcome compare(const std::vector<expr>& terms, const expr& stated, int points) const;
  // Leaves out the last operation after `first` whose loss breaks the meaning. Returns where it
  // does.
  expr break_trace(NodeId first);
  // The model's operands and what the real code makes of them. A model may give a product a value
  // that it does not have, so if the code is right there, hard operands are tried.
  std::string replay(const z3::model& model) const;

 private:
  z3::model model_at(const Words& operands, const Words& words = {}) const;
  bool is_allowed(const Words& operands) const;
  expr is_at(const Words& operands) const;
  Words draw(std::mt19937_64& random) const;
  std::optional<std::string> broken_part(const Words& operands, const Words& words) const;
  std::string shown(const Words& operands) const;
};

}  // namespace taper::proofs::word
