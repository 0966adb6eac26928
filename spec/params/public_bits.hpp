#pragma once

#include <string_view>

#include "taper/base/bit_string.hpp"

namespace taper {

// A public string that nobody chose: the first `size` bits of SHA-256(label ‖ 0) ‖
// SHA-256(label ‖ 1) ‖ …, where the counter takes 8 bytes, low first.
BitString public_bits(std::string_view label, std::size_t size);

// The first `count` of that stream's 2-bit fields that are not 3.
BitString public_trits(std::string_view label, std::size_t count);

}  // namespace taper
