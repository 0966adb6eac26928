#include "taper/impl/word/modulus.hpp"

#include <stdexcept>

namespace taper::impl {

Modulus::Modulus(const Natural& q) : q_(to_limbs_vartime<2>(q)) {
  if (q < 2 || q > Natural::power_of_two(64)) {
    throw std::out_of_range("a modulus must be from 2 to 2^64");
  }
  reciprocal_ = to_limbs_vartime<3>(Ratio(1, q).scaled(192));
}

}  // namespace taper::impl
