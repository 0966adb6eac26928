// For properties that run at each SIMD level that the machine has.
#pragma once

#include <string>

#include "taper/impl/simd/simd.hpp"

namespace taper::props {

template <class Visit>
void at_each_level(const Visit& visit) {
  for (const impl::Simd level : impl::available_simd()) {
    const impl::ScopedSimd scope(level);
    visit(name_of(level));
  }
}

// Each after a comma.
inline std::string level_names() {
  std::string names;
  at_each_level([&](std::string_view name) { names.append(", ").append(name); });
  return names;
}

}  // namespace taper::props
