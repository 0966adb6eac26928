// Memory for secrets.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

namespace taper {

// Zeroes memory in a way that the compiler cannot drop.
void wipe(void* memory, std::size_t bytes);

template <class T>
struct WipingAllocator {
  using value_type = T;

  WipingAllocator() = default;
  template <class U>
  WipingAllocator(const WipingAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return std::allocator<T>().allocate(count); }
  void deallocate(T* memory, std::size_t count) {
    wipe(memory, count * sizeof(T));
    std::allocator<T>().deallocate(memory, count);
  }
  bool operator==(const WipingAllocator&) const = default;
};

// A vector that is wiped whenever it releases memory.
template <class T>
using SecretVector = std::vector<T, WipingAllocator<T>>;

}  // namespace taper
