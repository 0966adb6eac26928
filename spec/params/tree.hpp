// The tapering tree (Construction 1): its parameters and the layout of its key.
#pragma once

#include <vector>

#include "taper/params/level.hpp"

namespace taper {

// `F` stands for a family: by its parameters, as an object, or by its shape alone.
template <class F>
struct TreeOf {
  struct Level {
    F family;
    LevelShape shape;
    bool operator==(const Level&) const = default;
  };

  std::size_t input_bits = 1;
  std::size_t arity_bits = 1;  // Δ = 2^arity_bits
  std::size_t trees = 1;       // m
  std::vector<Level> levels;   // ℓ of them

  // The same tree over `convert(family)`.
  template <class Convert>
  auto over(const Convert& convert) const {
    TreeOf<std::invoke_result_t<Convert, F>> tree{input_bits, arity_bits, trees, {}};
    for (const auto& [family, shape] : levels) {
      tree.levels.push_back({convert(family), shape});
    }
    return tree;
  }
  bool operator==(const TreeOf&) const = default;
};

using TreeDesign = TreeOf<FamilyPtr>;

inline constexpr std::size_t max_arity_bits = 32;
inline constexpr std::size_t max_levels = 4096;

// Where the parts of one tree's key start: first state ‖ hash key ‖ each level's pool.
struct TreeLayout {
  // Throws InputError if the levels do not fit together or the key is past the limit.
  explicit TreeLayout(const TreeOf<FamilyShape>& tree);
  explicit TreeLayout(const TreeDesign& tree);

  struct Level {
    std::size_t state_bits;
    std::size_t entry_bits;
    std::size_t pool_offset;
  };

  std::size_t arity = 0;
  std::size_t path_bits = 0;  // The hash's output.
  std::size_t hash_offset = 0;
  std::size_t hash_key_bits = 0;
  std::vector<Level> levels;
  std::size_t tree_bits = 0;  // One tree's key.
  FamilyShape shape;          // Of the sum of all the trees.
};

// The hash of N bits to t has the key a ‖ b, of N + t − 1 and t bits.
FamilyShape hash_shape(std::size_t input_bits, std::size_t output_bits);

// Sets every level's `out_bits`, and the least `inputs` that fill them, from the last level up.
void fit_levels(TreeOf<FamilyShape>& tree, std::size_t output_bits);

// A pool is a run of inputs of the family, inside a key.
void draw_pool(BitString& key, const Family& family, std::size_t inputs, const RandomBits& random);
void check_pool_vartime(const BitString& key, std::size_t offset, const Family& family,
                        std::size_t inputs);

// The sizes, drawing and checks of the tree. Spec and impl each add the evaluation.
class TreeFamily : public Family {
 public:
  explicit TreeFamily(const TreeDesign& design) : TreeFamily(design, TreeLayout(design)) {}

  BitString draw_key(const RandomBits& random) const override;

 protected:
  const TreeDesign& design() const { return design_; }
  const TreeLayout& layout() const { return layout_; }

 private:
  TreeFamily(TreeDesign design, TreeLayout layout)
      : Family(layout.shape), design_(std::move(design)), layout_(std::move(layout)) {}
  void check_key_content_vartime(const BitString& key) const override;

  TreeDesign design_;
  TreeLayout layout_;
};

}  // namespace taper
