#pragma once

#include "taper/impl/circuit/gates.hpp"
#include "taper/params/family/registry.hpp"

namespace taper::impl {

// A family on gates, as the tree's kernels take one. A key or input that is not valid gives some
// output.
//
// CDH's low depth needs r, r², r⁴, … ready, so there an input is those `key_bits` powers.
class GateFamily {
 public:
  // Throws InputError for ristretto255, which has no circuit.
  explicit GateFamily(FamilyParams params);

  const FamilyShape& shape() const { return shape_; }
  Wires evaluate(const Wires& keys, const Wires& inputs) const;
  // The circuit's inputs for the family's own.
  BitString stored_form(const BitString& inputs) const;

 private:
  FamilyParams params_;
  FamilyShape shape_;
};

}  // namespace taper::impl
