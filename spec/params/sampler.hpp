// Parameters of the rounded Gaussian sampler (Construction 2, Definition 20).
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "taper/base/json.hpp"
#include "taper/base/number.hpp"

namespace taper {

inline constexpr int min_kappa = 8;
inline constexpr int max_kappa = 256;
inline constexpr int max_spec_kappa = 16'384;
inline constexpr int max_log2_sigma = 60;

struct SamplerParams {
  int kappa = 128;  // Fraction bits of the arithmetic, and input bits of a sample.
  Ratio sigma;
  Natural q = Natural::power_of_two(64);
  std::optional<Natural> bound = std::nullopt;

  bool operator==(const SamplerParams&) const = default;
};

// The optimized engines stop at κ = 256, σ = 2^60 and q = 2^64. The spec goes on.
enum class Limits { engine, spec };

// These throw InputError, naming the value and its limit.
int checked_kappa(const Natural& kappa, Limits limits);
void validate(const SamplerParams& params, Limits limits);
// `name` is u1 or u2, each of κ/2 bits.
void validate_half_input(const Natural& value, int kappa, std::string_view name);

// The members kappa, sigma, q and bound of an object, which may have others.
SamplerParams read_sampler_params(const Json& object, Limits limits);
void write_sampler_params(const SamplerParams& params, Json& object);

// The sampler's intermediate values. All but `rounded` are integers scaled by 2^κ.
template <class T>
struct SamplerStages {
  T log;       // −2 ln u1
  T radius;    // its square root
  T cosine;    // cos 2πu2
  T gaussian;  // radius · cosine
  T rounded;   // σ · gaussian, to the nearest integer

  std::array<const T*, 5> in_order() const { return {&log, &radius, &cosine, &gaussian, &rounded}; }
};

inline constexpr std::array<std::string_view, 5> sampler_stage_names = {"log", "radius", "cosine",
                                                                        "gaussian", "rounded"};

}  // namespace taper
