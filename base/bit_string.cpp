#include "taper/base/bit_string.hpp"

#include <algorithm>
#include <bit>

#include <fmt/format.h>
#include <sodium/utils.h>

#include "taper/base/error.hpp"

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

BitString BitString::from_text(std::string_view text) {
  return from_bytes({reinterpret_cast<const std::uint8_t*>(text.data()), text.size()},
                    8 * text.size());
}

BitString BitString::adopt(SecretVector<std::uint64_t> words, std::size_t size) {
  BitString bits;
  bits.size_ = 64 * words.size();
  bits.words_ = std::move(words);
  bits.truncate(size);
  return bits;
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
  BitString part;
  part.append(*this, offset, size);
  return part;
}

void BitString::append(const BitString& source, std::size_t offset, std::size_t size) {
  source.check_range(offset, size);
  // First fill the last word, so that the rest goes in whole words.
  const std::size_t head = std::min(size, (64 - size_ % 64) % 64);
  append_field(source.field(offset, head), head);
  offset += head;
  size -= head;

  const std::size_t start = words_.size();
  const std::size_t whole = size / 64;
  words_.resize(start + whole);
  const std::uint64_t* from = source.words_.data() + offset / 64;  // `source` may be this string.
  if (const std::size_t shift = offset % 64; shift == 0) {
    std::copy_n(from, whole, words_.data() + start);
  } else {
    for (std::size_t i = 0; i < whole; ++i) {
      words_[start + i] = (from[i] >> shift) | (from[i + 1] << (64 - shift));
    }
  }
  size_ += 64 * whole;
  append_field(source.field(offset + 64 * whole, size % 64), size % 64);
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

void BitString::truncate(std::size_t size) {
  check_range(0, size);
  size_ = size;
  words_.resize(ceil_div(size, 64));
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
