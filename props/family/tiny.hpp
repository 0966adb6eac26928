// Families small enough to count over every key.
#pragma once

#include <algorithm>
#include <map>

#include "taper/params/family.hpp"

namespace taper::props {

// Repeats AND(key) · input, cut or cycled to the output's length: as far from uniform as can be
// while it still reads its key and input.
inline FamilyPtr biased_family(const FamilyShape& shape) {
  return family_of(shape, [shape](const BitString& key, const BitString& input) {
    std::uint64_t all = 1;
    for (std::size_t i = 0; i < key.size(); ++i) {
      all &= key.bit(i);
    }
    BitString output;
    for (std::size_t i = 0; i < shape.output_bits; ++i) {
      output.append_field(all & input.bit(i % input.size()), 1);
    }
    return output;
  });
}

// Calls `visit` on each of the 2^size strings.
template <class Visit>
void for_every_string(std::size_t size, const Visit& visit) {
  for (std::uint64_t value = 0; value >> size == 0; ++value) {
    visit(BitString::from_field(value, size));
  }
}

// How often each string of at most 64 bits occurs.
class Tally {
 public:
  void add(const BitString& value) {
    size_ = value.size();
    ++counts_[value.field(0, size_)];
  }
  const std::map<std::uint64_t, std::uint64_t>& counts() const { return counts_; }
  bool is_uniform() const {
    return counts_.size() == std::uint64_t{1} << size_ &&
           std::ranges::all_of(
               counts_, [&](const auto& entry) { return entry.second == counts_.begin()->second; });
  }

 private:
  std::size_t size_ = 0;
  std::map<std::uint64_t, std::uint64_t> counts_;
};

// The family's outputs on the concatenated `inputs`, over every key.
inline Tally tally_outputs(const Family& family, const BitString& inputs) {
  Tally tally;
  for_every_string(family.shape().key_bits,
                   [&](const BitString& key) { tally.add(family.evaluate(key, inputs)); });
  return tally;
}

}  // namespace taper::props
