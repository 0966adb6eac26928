#pragma once

#include <optional>

#include "taper/base/json.hpp"
#include "taper/params/family.hpp"

namespace taper {

// The Naor–Reingold synthesizer. The key is an exponent k and the input a group element r. Output
// bit i is the inner product mod 2 of public string i with the encoding of r^k (Goldreich–Levin).
// It is not known to be a weak PRF under CDH: its inputs must stay secret, as a tree's pool does.
struct CdhParams {
  static constexpr std::string_view name = "cdh";

  // The group is the squares modulo this safe prime, or else ristretto255.
  std::optional<Natural> p = std::nullopt;
  std::size_t key_bits = 256;  // The exponent is the key modulo the group's order.
  std::size_t bits = 1;        // Of output. The reduction to CDH loses a factor 2^bits.

  // ristretto255, or RFC 3526's modp-1536 to modp-8192, with a key that is long enough.
  static CdhParams over(std::string_view group, std::size_t bits = 1);
  static CdhParams read(const Json& object);
  void write(Json& object) const;
  FamilyShape shape() const;
  // The group's name, if it has one.
  std::optional<std::string> group() const;
  Natural order() const;
  std::size_t element_bits() const { return p ? p->bit_length() : 256; }
  // `bits` strings of `element_bits()` bits.
  BitString public_strings() const;
  bool operator==(const CdhParams&) const = default;
};

}  // namespace taper
