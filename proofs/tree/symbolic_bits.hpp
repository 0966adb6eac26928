// Bit strings and families for the tree's kernels, as Z3 terms.
#pragma once

#include "taper/impl/tree/tree_kernel.hpp"
#include "taper/params/family.hpp"
#include "taper/proofs/solver/lemma.hpp"

namespace taper::proofs {

struct SymbolicBits {
  static SymbolicBits any(Lemma& lemma, const std::string& name, std::size_t size) {
    return {lemma.symbol(name, lemma.context().bv_sort(static_cast<unsigned>(size)))};
  }

  std::size_t size() const { return term.get_sort().bv_size(); }
  SymbolicBits slice(std::size_t offset, std::size_t count) const {
    return {term.extract(static_cast<unsigned>(offset + count - 1), static_cast<unsigned>(offset)),
            xor_is_or};
  }
  // this ‖ tail
  SymbolicBits then(const SymbolicBits& tail) const {
    return {z3::concat(tail.term, term), xor_is_or};
  }
  SymbolicBits operator^(const SymbolicBits& other) const {
    const bool broken = xor_is_or || other.xor_is_or;
    return {broken ? term | other.term : term ^ other.term, broken};
  }
  // In a twin, every XOR that the shipped code makes of these bits is an OR.
  SymbolicBits broken_in(const Lemma& lemma) const { return {term, lemma.broken()}; }

  expr term;
  bool xor_is_or = false;
};

struct SymbolicStrings {
  static SymbolicBits masked(const SymbolicBits& bits, const SymbolicBits& bit) {
    const expr zeros = bits.term.ctx().bv_val(0, static_cast<unsigned>(bits.size()));
    return {z3::ite(bit.term == 1, bits.term, zeros), bits.xor_is_or};
  }
  SymbolicBits hash(const SymbolicBits& key, const SymbolicBits& x, std::size_t size) const {
    return impl::toeplitz_hash(*this, key, x, size);
  }
  static SymbolicBits select(const SymbolicBits& key, std::size_t offset, std::size_t entry_bits,
                             const SymbolicBits& index, int first = 0) {
    SymbolicBits here = key.slice(offset + first * entry_bits, entry_bits);
    if (first + 1 == 1 << index.size()) {
      return here;
    }
    return {z3::ite(index.term == first, here.term,
                    select(key, offset, entry_bits, index, first + 1).term)};
  }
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
