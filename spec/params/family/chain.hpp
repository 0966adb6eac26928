// Parameters of the two chains. A key is the rows of layers 1 to τ in order. Layer i has κ^(τ−i)
// rows, and a row is n secret elements and then its pad.
#pragma once

#include "taper/params/family.hpp"
#include "taper/params/sampler.hpp"

namespace taper {

// Construction 3.
struct LweParams {
  static constexpr std::string_view name = "lwe";

  std::size_t n = 1;
  std::size_t tau = 1;
  SamplerParams noise;  // Its κ and q are the chain's.

  static LweParams read(const Json& object);
  void write(Json& object) const;
  FamilyShape shape() const;
  bool operator==(const LweParams&) const = default;
};

// Construction 3 with q = 2, where a row's noise is the AND of its κ bits.
struct LpnParams {
  static constexpr std::string_view name = "lpn";

  std::size_t n = 1;
  std::size_t tau = 1;
  std::size_t kappa = 1;

  static LpnParams read(const Json& object);
  void write(Json& object) const;
  FamilyShape shape() const;
  bool operator==(const LpnParams&) const = default;
};

// The rows of all the layers. Throws InputError if no key could hold them.
std::size_t chain_rows(std::size_t kappa, std::size_t tau);

}  // namespace taper
