// GMP's integers, for the arithmetic behind the parameter types. No sample or key passes through
// them, and no public header includes this one.
#pragma once

#include <gmpxx.h>

#include "taper/base/number.hpp"

namespace taper {

using Big = mpz_class;

inline Big to_big(const Natural& value) {
  Big big;
  mpz_import(big.get_mpz_t(), value.words().size(), -1, sizeof(std::uint64_t), 0, 0,
             value.words().data());
  return big;
}

inline Natural from_big(const Big& value) {
  std::vector<std::uint64_t> words(mpz_sizeinbase(value.get_mpz_t(), 2) / 64 + 1);
  mpz_export(words.data(), nullptr, -1, sizeof(std::uint64_t), 0, 0, value.get_mpz_t());
  return Natural::from_words(words);
}

}  // namespace taper
