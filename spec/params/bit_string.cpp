#include "taper/params/bit_string.hpp"

#include <algorithm>
#include <bit>

#include <fmt/core.h>
#include <sodium/utils.h>

#include "taper/params/error.hpp"

namespace taper {

static_assert(std::endian::native == std::endian::little, "the words are also read as bytes");

BitString BitString::from_field(std::uint64_t value, std::size_t width) {
  return from_words({&value, 1}, width);
}

BitString BitString::from_bytes(std::span<const std::uint8_t> bytes, std::size_t size) {
  if (ceil_div(size, 8) > bytes.size()) {
    throw std::out_of_range(fmt::format("{} bytes do not hold {} bits", bytes.size(), size));
  }
  BitString bits(size);
  std::copy_n(bytes.begin(), ceil_div(size, 8),
              reinterpret_cast<std::uint8_t*>(bits.words_.data()));
  bits.clear_unused_bits();
  return bits;
}

BitString BitString::from_words(std::span<const std::uint64_t> words, std::size_t size) {
  return from_bytes({reinterpret_cast<const std::uint8_t*>(words.data()), words.size_bytes()},
                    size);
}

BitString BitString::from_hex(std::string_view hex, std::size_t size, std::string_view name) {
  const std::size_t byte_count = ceil_div(size, 8);
  if (hex.size() != 2 * byte_count) {
    throw InputError(fmt::format("{} has {} hex digits; its {} bits need {}", name, hex.size(),
                                 size, 2 * byte_count));
  }
  BitString bits(8 * byte_count);
  if (size == 0) {
    return bits;
  }
  const char* end = nullptr;
  const int status = sodium_hex2bin(reinterpret_cast<std::uint8_t*>(bits.words_.data()), byte_count,
                                    hex.data(), hex.size(), nullptr, nullptr, &end);
  if (status != 0 || end != hex.data() + hex.size()) {
    throw InputError(fmt::format("{} is not hex at character {}", name,
                                 hex.find_first_not_of("0123456789abcdefABCDEF") + 1));
  }
  if (bits.field(size, bits.size_ - size) != 0) {
    throw InputError(
        fmt::format("{} has {} bits, but an unused high bit of its last byte is set", name, size));
  }
  bits.size_ = size;
  return bits;
}

std::span<const std::uint8_t> BitString::bytes() const {
  return {reinterpret_cast<const std::uint8_t*>(words_.data()), ceil_div(size_, 8)};
}

std::string BitString::to_hex() const {
  std::string hex(2 * bytes().size(), '\0');
  sodium_bin2hex(hex.data(), hex.size() + 1, bytes().data(), bytes().size());
  return hex;
}

BitString BitString::slice(std::size_t offset, std::size_t size) const {
  check_range(offset, size);
  BitString part(size);
  for (std::size_t done = 0; done < size; done += 64) {
    part.words_[done / 64] = field(offset + done, std::min<std::size_t>(64, size - done));
  }
  return part;
}

void BitString::append(const BitString& tail) {
  const std::size_t size = tail.size_;  // `tail` may be this string.
  for (std::size_t done = 0; done < size; done += 64) {
    append_field(tail.words_[done / 64], std::min<std::size_t>(64, size - done));
  }
}

void BitString::append_field(std::uint64_t value, std::size_t width) {
  if (width > 64) {
    throw std::out_of_range(fmt::format("a field of {} bits is wider than 64", width));
  }
  if (width == 0) {
    return;
  }
  const std::size_t shift = size_ % 64;
  if (shift == 0) {
    words_.push_back(value);
  } else {
    words_.back() |= value << shift;
    if (shift + width > 64) {
      words_.push_back(value >> (64 - shift));
    }
  }
  size_ += width;
  clear_unused_bits();
}

BitString& BitString::operator^=(const BitString& other) {
  expect_size(other, size_, "the right side of an XOR");
  for (std::size_t i = 0; i < words_.size(); ++i) {
    words_[i] ^= other.words_[i];
  }
  return *this;
}

bool BitString::operator==(const BitString& other) const {
  return size_ == other.size_ &&
         (size_ == 0 || sodium_memcmp(words_.data(), other.words_.data(), bytes().size()) == 0);
}

void BitString::refuse_range(std::size_t offset, std::size_t size) const {
  throw std::out_of_range(
      fmt::format("{} bits from bit {} lie outside a string of {} bits", size, offset, size_));
}

void BitString::clear_unused_bits() {
  if (size_ % 64 != 0) {
    words_.back() &= (std::uint64_t{1} << (size_ % 64)) - 1;
  }
}

void expect_size(const BitString& bits, std::size_t size, std::string_view name) {
  if (bits.size() != size) {
    throw InputError(fmt::format("{} has {} bits; it must have {}", name, bits.size(), size));
  }
}

}  // namespace taper
