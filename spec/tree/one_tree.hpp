// One tree of Construction 1, the paper's F, in the paper's order: building blocks, key,
// evaluation.
#pragma once

#include "taper/params/tree.hpp"

namespace taper::spec {

class OneTree : public PointwiseFamily {
 public:
  // The key starts with `start_bits`: the first state, or what a hybrid has in its place.
  OneTree(const TreeDesign& design, std::size_t start_bits);

  BitString draw_key(const RandomBits& random) const override;

 protected:
  struct Key {
    BitString start;               // The paper's key_G.
    BitString hash;                // key_H
    std::vector<BitString> pools;  // key_XG: Δ inputs of each level's G.
  };
  using Path = std::vector<std::size_t>;  // x̃: a child's number for each level.

  // Figure 1's PRG: child j of the state y, at level i.
  BitString prg(const Key& key, std::size_t i, std::size_t j, const BitString& y) const;
  // Figure 1's TGGM.
  virtual BitString tggm(const Key& key, const Path& path) const;

  std::size_t arity() const { return std::size_t{1} << arity_bits_; }

 private:
  Key parts_of(const BitString& key) const;
  Path hashed(const Key& key, const BitString& x) const;
  BitString evaluate_one(const BitString& key, const BitString& x) const override;
  void check_key_content_vartime(const BitString& key) const override;

  std::vector<FamilyPtr> g_;  // The key-uniform weak PRF of each level.
  FamilyPtr h_;               // The pairwise independent hash.
  std::size_t arity_bits_;
  std::size_t start_bits_;
};

}  // namespace taper::spec
