// The sieve on SIMD lanes.
//
// A sample in doubt is replaced by a mark, and its input is kept in the next slot of its lane.
// After a chunk, the full slots of all lanes are packed into a few places. All of this is done by
// masks.
#pragma once

#include "taper/impl/sampler/sampler.hpp"
#include "taper/impl/sampler/sieve/kernel.hpp"
#include "taper/impl/simd/dispatch.hpp"

namespace taper::impl {
namespace sieve {

inline constexpr std::size_t most_lanes = 16;
inline constexpr std::size_t most_slots = 24;  // And as many places.
// The kernels take a multiple of this many samples.
inline constexpr std::size_t block = 64;

// A lane's first mark is this, its second is 1 more, and so on. No sample is so large.
inline constexpr HalfWord first_mark = 1 << 30;
inline constexpr HalfWord no_bound = first_mark - 1;

struct Slots {
  using Row = std::array<HalfWord, most_lanes>;
  struct Slot {
    // The halves of u1's first 64 bits, and of u2's. Past κ = 128, then those of their last 64.
    std::array<Row, 8> input;
  };

  alignas(sizeof(Row)) Row next_mark;
  Row first_place;  // Where the lane's first slot goes.
  alignas(sizeof(Row)) std::array<HalfWord, most_slots> samples;  // Of the places.
  alignas(sizeof(Row)) std::array<Slot, most_slots> slots;
};

// The public numbers of a chunk.
struct Chunk {
  Scale scale;
  int kappa;
  std::size_t slots;  // In each lane.
  std::size_t places;
  HalfWord bound;
  Word q;  // Modulo 2^64. Every sample is below q/2 in size.
};

}  // namespace sieve

struct SieveKernels {
  std::size_t lanes;
  // Writes half a word for each input, its sample or its mark, and fills the slots.
  void (*sift)(const sieve::Chunk&, const SamplerInput* inputs, std::size_t count, void* marked,
               sieve::Slots&);
  // Gives each place its input, or zeros. Returns 0 unless there are more doubts than the slots of
  // a lane, or than the places.
  Word (*pack)(const sieve::Chunk&, sieve::Slots&, SamplerInput* places);
  // These two replace each mark by the sample of its place, and apply the bound. `marked` may lie
  // in the output, where that ends.
  void (*settle)(const sieve::Chunk&, const sieve::Slots&, const void* marked, std::size_t count,
                 std::uint64_t* out);
  void (*settle_signed)(const sieve::Chunk&, const sieve::Slots&, const void* marked,
                        std::size_t count, Int128* out);

  static const SieveKernels portable, avx2, avx512;
};

}  // namespace taper::impl
