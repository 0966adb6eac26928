// Exact numbers for parameters. They are public values: nothing here runs in constant time.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace taper {

__extension__ using Int128 = __int128;
__extension__ using Uint128 = unsigned __int128;

// The longest text that is read as a number, and the largest decimal exponent.
inline constexpr std::size_t max_number_digits = 20'000;

class Natural {
 public:
  Natural(std::uint64_t value = 0);
  static Natural from_words(std::span<const std::uint64_t> low_first);
  static Natural power_of_two(std::size_t exponent);
  // Decimal or 0x hex; leading zeros stay decimal. Errors speak of the value as `name`.
  static Natural parse(std::string_view text, std::string_view name);

  std::size_t bit_length() const;
  std::span<const std::uint64_t> words() const { return words_; }
  std::uint64_t word(std::size_t index) const { return index < words_.size() ? words_[index] : 0; }
  Uint128 low_128_bits() const { return (Uint128{word(1)} << 64) | word(0); }
  std::string to_string() const;
  // The value as a machine word; throws InputError if it lies outside [least, most].
  std::uint64_t within(std::uint64_t least, std::uint64_t most, std::string_view name) const;

  bool operator==(const Natural&) const = default;
  std::strong_ordering operator<=>(const Natural& other) const;

 private:
  std::vector<std::uint64_t> words_;  // Low first, with no zero word on top.
};

// A non-negative rational number in lowest terms.
class Ratio {
 public:
  Ratio(const Natural& numerator = 0, const Natural& denominator = 1);
  // A decimal (3.2, 1e6) or a fraction (16/5), read exactly.
  static Ratio parse(std::string_view text, std::string_view name);

  const Natural& numerator() const { return numerator_; }
  const Natural& denominator() const { return denominator_; }
  // ⌊value · 2^bits⌋.
  Natural scaled(std::size_t bits) const;
  // A decimal if a short one is exact, otherwise a fraction. `parse` reads either back.
  std::string to_string() const;

  bool operator==(const Ratio&) const = default;
  std::strong_ordering operator<=>(const Ratio& other) const;

 private:
  Natural numerator_;
  Natural denominator_;
};

}  // namespace taper
