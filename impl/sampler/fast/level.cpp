// The short path on FractionLanes, compiled once for each SIMD level.
#include "taper/impl/sampler/fast/dispatch.hpp"
#include "taper/impl/sampler/fast/fraction_lanes.hpp"

namespace taper::impl {
namespace TAPER_LEVEL {
namespace {

using Count = FractionLanes::Count;

[[gnu::flatten]] Word short_path(const fast::Rounding& rounding, const ShortPathBatch& batch) {
  static_assert(most_lanes % Count::size == 0);
  FractionLanes arith;
  Count any_in_doubt(0);
  for (std::size_t i = 0; i < batch.count; i += Count::size) {
    const auto u1 = load<Count>(batch.u1 + i);
    const auto u2 = load<Count>(batch.u2 + i);
    const auto [rounded, in_doubt] = FractionLanes::signed_sample(
        u1, u2,
        fast::round_twice(arith, rounding,
                          fast::magnitude(arith, FractionLanes::defined_input(u1), u2)));
    store(batch.rounded + i, rounded);
    store(batch.in_doubt + i, in_doubt);
    any_in_doubt = any_in_doubt | in_doubt;
  }
  Word any = 0;
  for (std::size_t lane = 0; lane < Count::size; ++lane) {
    any |= load<Word>(reinterpret_cast<const Word*>(&any_in_doubt) + lane);
  }
  return any;
}

[[gnu::flatten]] fast::Fraction magnitude(Word u1, Word u2) {
  FractionLanes arith;
  const FractionLanes::Value value = fast::magnitude(arith, Count(u1), Count(u2));
  Uint128 scaled = 0;
  for (std::size_t i = FractionLanes::limbs; i-- > 0;) {
    scaled = (scaled << limb_bits) | load<Word>(&value[i]);
  }
  return scaled >> (FractionLanes::bits - fast::fraction_bits);
}

}  // namespace
}  // namespace TAPER_LEVEL

constinit const FastKernels FastKernels::TAPER_LEVEL = {.short_path = TAPER_LEVEL::short_path,
                                                        .magnitude = TAPER_LEVEL::magnitude};

}  // namespace taper::impl
