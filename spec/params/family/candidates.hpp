// Parameters of the weak PRF candidates that the paper names. None has a security reduction.
#pragma once

#include "taper/base/json.hpp"
#include "taper/params/family.hpp"

namespace taper {

// Alternating moduli: B·((A·(k ⊙ x) mod 3) mod 2), for a key of n bits and an input of n trits.
struct AltModParams {
  static constexpr std::string_view name = "altmod";

  std::size_t n = 512;
  std::size_t m = 256;
  std::size_t t = 128;

  static AltModParams read(const Json& object);
  void write(Json& object) const;
  FamilyShape shape() const;
  // The public matrices, row by row: A is m × n trits of two bits each, and B is t × m bits.
  BitString matrix_a() const;
  BitString matrix_b() const;
  bool operator==(const AltModParams&) const = default;
};

// A local function. The input is indices into the key of n bits; the output is the XOR of the bits
// at the first `xors` of them and the majority of the bits at the other `votes`.
struct XorMajParams {
  static constexpr std::string_view name = "xormaj";

  std::size_t n = 2;  // A power of two.
  std::size_t xors = 1;
  std::size_t votes = 1;  // Odd.

  static XorMajParams read(const Json& object);
  void write(Json& object) const;
  FamilyShape shape() const;
  bool operator==(const XorMajParams&) const = default;
};

// TRIBES(y) ⊕ z, where y ‖ z = A·x. The key is A: tribes · width + 1 rows of n bits. TRIBES is
// the OR of the ANDs of `tribes` runs of `width` bits.
struct TribesParams {
  static constexpr std::string_view name = "tribes";

  std::size_t n = 1;
  std::size_t tribes = 1;
  std::size_t width = 1;

  static TribesParams read(const Json& object);
  void write(Json& object) const;
  FamilyShape shape() const;
  bool operator==(const TribesParams&) const = default;
};

}  // namespace taper
