#pragma once

#include <map>

#include "taper/params/tree.hpp"

namespace taper::spec {

// Lemma 10's distinguisher, for the one tree in which two neighbouring hybrids differ; it would XOR
// the other trees onto these answers, under keys of its own. On a real challenge it answers as the
// hybrid with `level` levels collapsed, and on a random one as the hybrid with one more.
class TreeReduction {
 public:
  // `challenge` has a row for each query, and a row has an output of level `level` for each of the
  // Δ pool entries. Of the tree's key `coins`, only the hash key and the later pools are read.
  TreeReduction(TreeDesign design, std::size_t level, BitString coins, BitString challenge);

  // Queries may be adaptive. Throws std::out_of_range once the rows are used up.
  BitString answer(const BitString& x);

 private:
  TreeDesign design_;
  TreeLayout layout_;
  std::size_t level_;
  BitString coins_;
  BitString challenge_;
  std::map<std::string, std::size_t> row_of_prefix_;
};

}  // namespace taper::spec
