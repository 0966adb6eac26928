#pragma once

#include "taper/base/bit_string.hpp"

namespace taper::spec {

// M·x over F₂, for a matrix given row by row.
inline BitString times_mod2(const BitString& matrix, const BitString& x) {
  BitString product;
  for (std::size_t row = 0; row < matrix.size(); row += x.size()) {
    std::uint64_t sum = 0;
    for (std::size_t j = 0; j < x.size(); ++j) {
      sum += matrix.bit(row + j) * x.bit(j);
    }
    product.append_field(sum % 2, 1);
  }
  return product;
}

}  // namespace taper::spec
