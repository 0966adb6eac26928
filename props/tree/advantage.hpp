// A tiny family as an exact distribution over functions, and what the best adversary makes of it.
#pragma once

#include <map>

#include "taper/params/family.hpp"
#include "taper/spec/integer.hpp"

namespace taper::props {

class Functions {
 public:
  // Over the keys whose bits outside `free` are those of `fixed`. A function's whole table, and the
  // key, must fit a word.
  Functions(const Family& family, std::uint64_t free, std::uint64_t fixed);
  explicit Functions(const Family& family) : Functions(family, ~std::uint64_t{0}, 0) {}

  // The XOR of two independent draws.
  Functions operator^(const Functions& other) const;
  // And of that many draws from this one.
  Functions copies(int count) const { return count == 1 ? *this : *this ^ copies(count - 1); }
  // Pools the keys of two.
  Functions& operator+=(const Functions& other);
  bool operator==(const Functions&) const = default;

  // The distance from uniform of the outputs on these distinct inputs.
  spec::Rational distance_on(const std::vector<std::uint64_t>& inputs) const;
  // The most that any adversary, however slow, gains over a random function with that many queries,
  // each chosen after the answer before.
  spec::Rational best_advantage(int queries) const;
  // The same where the queries are fixed beforehand.
  spec::Rational best_fixed_advantage(int queries) const;

 private:
  using Tables = std::map<std::uint64_t, std::uint64_t>;  // How many keys give each table.

  // `choices(asked)` gives the inputs that may come next.
  using Choices = std::function<std::vector<std::uint64_t>(const std::vector<std::uint64_t>&)>;
  spec::Rational best(const Tables& consistent, const std::vector<std::uint64_t>& asked,
                      std::size_t queries, const Choices& choices) const;

  std::size_t input_bits_;
  std::size_t output_bits_;
  std::uint64_t keys_ = 0;
  Tables tables_;
};

// Every set of that many inputs of `bits` bits.
std::vector<std::vector<std::uint64_t>> input_sets(std::size_t bits, int size);

}  // namespace taper::props
