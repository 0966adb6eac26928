// Which parameters have a sieve, its public numbers, and how many slots make an overflow rare.
#pragma once

#include <bit>
#include <optional>

#include "taper/impl/sampler/fast/rounding.hpp"
#include "taper/impl/sampler/sieve/kernel.hpp"
#include "taper/params/sampler.hpp"

namespace taper::impl::sieve {

// From there on, the kernel's own error and the grid's are far below the sieve's.
inline constexpr int least_kappa = 64;
// Doubts grow as σ², so at this σ the slots take most of the time.
inline constexpr int most_sigma = 32;
inline constexpr int least_log2_sigma = fast::least_log2_sigma;
inline constexpr int least_root_bits = 3;
inline constexpr int most_root_bits = 8;

// Absent outside those limits.
std::optional<Scale> scale_for(const SamplerParams& params);

// The chance that a uniform input is in doubt, by construction-2/sieve-doubts. The square's width,
// times 4^root_bits, is a margin around the half-integers. The units of 2^−32 cover u1 < 2^−24 and
// the grid.
struct DoubtRate {
  std::uint64_t tenths_per_width;
  std::uint64_t units;
};
constexpr DoubtRate doubt_rate(bool sigma_reaches_2) { return {sigma_reaches_2 ? 25U : 41U, 512}; }

// That chance times 2^32, rounded up.
std::uint64_t doubt_chance(const SamplerParams& params, const Scale& scale);

// Each of the two kinds of overflow is to have a chance of at most 2^−that for each sample.
constexpr int overflow_bits(int kappa, bool sigma_reaches_2) {
  return kappa / 2 + (sigma_reaches_2 ? 0 : 2);
}

struct Room {
  std::size_t slots;  // In each lane.
  std::size_t places;
};

struct Plan {
  // A smaller chunk is not worth a second stage.
  std::size_t least_chunk;
  std::size_t chunk_size;
  std::array<Room, 15> rooms;  // For a chunk of up to 2^index samples.

  Room room_for(std::size_t count) const { return rooms[std::bit_width(count - 1)]; }
};

// The least room that meets the aim, for the size of chunk that is then fastest. More than d of m
// samples are in doubt with a chance of at most (mp)^(d+1) / (d+1)!.
Plan plan_for(const SamplerParams& params, const Scale& scale, std::size_t lanes);

}  // namespace taper::impl::sieve
