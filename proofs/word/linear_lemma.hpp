// A lemma about word code that multiplies, or has long chains of carries. Its script is linear and
// over the reals, and knows of products and of integers only what the proof instantiates.
#pragma once

#include "taper/proofs/word/linear_encoder.hpp"
#include "taper/proofs/word/word_lemma.hpp"

namespace taper::proofs::word {

class LinearLemma : public WordLemma {
 public:
  LinearLemma(Lemma& lemma, const Code& code);

  void given(const expr& hypothesis);

  // A value inside the code.
  struct Place {
    std::vector<NodeId> nodes;
    Number number;
  };
  Place place_of(const std::string& operand) const;
  Place zero(const Layout& layout) const;
  // Where the code runs `part` on those values, the proof takes the contract `id` about it, and
  // does not look inside. Returns the results. If the code does no such thing, the proof fails.
  std::vector<Place> through(const std::string& id, const Code& part,
                             const std::vector<Place>& arguments,
                             const std::vector<Layout>& results);

  // A proof may speak of the results, and of the factors of the code's products.
  using Steps = std::function<void(Proof&, Results&, const Products&)>;
  // Ends the statement. In the twin, the code has lost an operation.
  void conclude(const Meaning& meaning, const Steps& steps = nullptr);

 private:
  std::vector<expr> result_terms();

  LinearEncoder encoder_;
  std::vector<std::function<void(Proof&)>> parts_;
  std::vector<expr> parts_in_range_;
  NodeId last_of_parts_ = 0;
};

// Tells Z3 that an integer is not strictly between `value` and its neighbours.
void use_whole(Proof& proof, const expr& integer, const spec::Integer& value);
// The code computes `difference` modulo 2^bits, and drops what lies above. Finds the integer that
// counts those wraps, and tells Z3 the same of it.
void use_wraps(Proof& proof, const expr& difference, int bits,
               const std::vector<int>& values = {0});

// Appends an obligation that a LinearLemma states.
void add_linear(Obligations& all, Form form, std::optional<int> kappa, Obligation obligation);

}  // namespace taper::proofs::word
