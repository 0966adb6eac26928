#pragma once

#include <algorithm>

#include "taper/impl/circuit/gates.hpp"

namespace taper::impl {

// Gives wires in the order in which they are ready, which keeps a tree over them shallow. What is
// put back was made of the earliest wires, so it arrives in order too. In the serial style it comes
// next.
class EarliestFirst {
 public:
  EarliestFirst(std::vector<Wire> wires, Gates::Style style)
      : given_(std::move(wires)), serial_(style == Gates::Style::serial) {
    if (!std::ranges::is_sorted(given_, {}, &Wire::depth)) {
      std::ranges::stable_sort(given_, {}, &Wire::depth);
    }
    made_.reserve(given_.size());
  }

  std::size_t size() const { return given_.size() - next_given_ + made_.size() - next_made_; }
  void put(Wire wire) { made_.push_back(wire); }
  Wire take() {
    const bool from_made =
        next_made_ < made_.size() && (serial_ || next_given_ == given_.size() ||
                                      made_[next_made_].depth < given_[next_given_].depth);
    return from_made ? made_[next_made_++] : given_[next_given_++];
  }

 private:
  std::vector<Wire> given_;
  std::vector<Wire> made_;
  std::size_t next_given_ = 0;
  std::size_t next_made_ = 0;
  bool serial_;
};

}  // namespace taper::impl
