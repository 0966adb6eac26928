// The border between C and C++: pointers are checked, and no exception crosses it.
#pragma once

#include <functional>
#include <span>

#include "taper/base/error.hpp"

namespace taper::c {

// Runs `action`, and turns what it throws into a status and this thread's last error.
int guarded(const std::function<void()>& action) noexcept;

template <class T>
T* present(T* pointer, const char* name) {
  return pointer != nullptr ? pointer : throw InputError(std::string(name) + " is null");
}

// An empty array may be null.
template <class T>
std::span<T> array_at(T* pointer, std::size_t size, const char* name) {
  return {size == 0 ? pointer : present(pointer, name), size};
}

// Leaves a new object at `place`, or null after a failure.
template <class T, class Make>
int create(T** place, const Make& make) {
  return guarded([&] {
    *present(place, "the place for the result") = nullptr;
    *place = new T{make()};
  });
}

}  // namespace taper::c
