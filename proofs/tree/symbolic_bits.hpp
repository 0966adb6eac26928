// Bit strings and families for the tree's kernels, as Z3 terms.
#pragma once

#include "taper/params/family.hpp"
#include "taper/proofs/lemma.hpp"

namespace taper::proofs {

struct SymbolicBits {
  static SymbolicBits any(Lemma& lemma, const std::string& name, std::size_t size) {
    return {lemma.symbol(name, lemma.context().bv_sort(static_cast<unsigned>(size)))};
  }

  std::size_t size() const { return term.get_sort().bv_size(); }
  SymbolicBits slice(std::size_t offset, std::size_t count) const {
    return {term.extract(static_cast<unsigned>(offset + count - 1), static_cast<unsigned>(offset))};
  }
  // this ‖ tail
  SymbolicBits then(const SymbolicBits& tail) const { return {z3::concat(tail.term, term)}; }
  SymbolicBits operator^(const SymbolicBits& other) const { return {term ^ other.term}; }

  expr term;
};

// Any function at all from a level's keys and inputs to its outputs.
class UninterpretedFamily {
 public:
  UninterpretedFamily(Lemma& lemma, const FamilyShape& shape, std::size_t keys, std::size_t inputs)
      : shape_(shape),
        function_(lemma.function(
            "family", {sort(lemma, keys * shape.key_bits), sort(lemma, inputs * shape.input_bits)},
            sort(lemma, keys * inputs * shape.output_bits))) {}

  const FamilyShape& shape() const { return shape_; }
  SymbolicBits evaluate(const SymbolicBits& keys, const SymbolicBits& inputs) const {
    return {function_(keys.term, inputs.term)};
  }

 private:
  static z3::sort sort(const Lemma& lemma, std::size_t bits) {
    return lemma.context().bv_sort(static_cast<unsigned>(bits));
  }

  FamilyShape shape_;
  z3::func_decl function_;
};

}  // namespace taper::proofs
