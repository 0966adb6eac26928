#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "taper/base/secret.hpp"

namespace taper {

constexpr std::size_t ceil_div(std::size_t count, std::size_t unit) {
  return count / unit + (count % unit == 0 ? 0 : 1);
}

// A little-endian string of bits: bit i is bit (i mod 8) of byte ⌊i/8⌋. Its length is public and
// its content secret: the content decides no branch or index, and is wiped on release.
// A position outside the string throws std::out_of_range.
class BitString {
 public:
  BitString() = default;
  explicit BitString(std::size_t size) : size_(size), words_(ceil_div(size, 64)) {}
  // The low `width` ≤ 64 bits of `value`.
  static BitString from_field(std::uint64_t value, std::size_t width);
  // The first `size` bits of `bytes`, or of `words`.
  static BitString from_bytes(std::span<const std::uint8_t> bytes, std::size_t size);
  static BitString from_words(std::span<const std::uint64_t> words, std::size_t size);
  static BitString from_text(std::string_view text);
  // Takes the words over, without a copy.
  static BitString adopt(SecretVector<std::uint64_t> words, std::size_t size);
  // Exactly ⌈size/8⌉ bytes of hex with the unused high bits zero; errors speak of it as `name`.
  static BitString from_hex(std::string_view hex, std::size_t size, std::string_view name);

  std::size_t size() const { return size_; }
  std::span<const std::uint64_t> words() const { return words_; }
  std::span<const std::uint8_t> bytes() const;
  std::string to_hex() const;

  // The unsigned integer in bits [offset, offset + width), for width ≤ 64.
  std::uint64_t field(std::size_t offset, std::size_t width) const {
    check_range(offset, width);
    if (width == 0) {
      return 0;
    }
    const std::size_t shift = offset % 64;
    std::uint64_t value = words_[offset / 64] >> shift;
    if (shift + width > 64) {
      value |= words_[offset / 64 + 1] << (64 - shift);
    }
    return value & (~std::uint64_t{0} >> (64 - width));
  }
  std::uint64_t bit(std::size_t index) const { return field(index, 1); }
  BitString slice(std::size_t offset, std::size_t size) const;

  // Makes this string `*this ‖ tail`.
  void append(const BitString& tail) { append(tail, 0, tail.size_); }
  void append(const BitString& source, std::size_t offset, std::size_t size);
  void append_field(std::uint64_t value, std::size_t width);
  // Keeps the first `size` bits.
  void truncate(std::size_t size);
  void reserve(std::size_t size) { words_.reserve(ceil_div(size, 64)); }

  // The lengths must be equal.
  BitString& operator^=(const BitString& other);
  friend BitString operator^(BitString left, const BitString& right) {
    left ^= right;
    return left;
  }
  // Reveals only whether the strings are equal.
  bool operator==(const BitString& other) const;

 private:
  void check_range(std::size_t offset, std::size_t size) const {
    if (offset > size_ || size > size_ - offset) {
      refuse_range(offset, size);
    }
  }
  [[noreturn]] void refuse_range(std::size_t offset, std::size_t size) const;
  void clear_unused_bits();

  std::size_t size_ = 0;
  SecretVector<std::uint64_t> words_;  // Bits past size_ are zero.
};

// Throws InputError unless `bits` has `size` bits.
void expect_size(const BitString& bits, std::size_t size, std::string_view name);

}  // namespace taper
