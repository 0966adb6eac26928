// The short path on FractionLanes, compiled once for each SIMD level.
#include "taper/impl/sampler/fast/dispatch.hpp"
#include "taper/impl/sampler/fast/fraction_lanes.hpp"

namespace taper::impl {
namespace TAPER_LEVEL {
namespace {

template <class Arithmetic, class Count = Arithmetic::Count>
[[gnu::flatten]] Word short_path_on(const fast::Rounding& rounding, const ShortPathBatch& batch) {
  static_assert(most_lanes % Count::size == 0);
  Arithmetic arith;
  Count any_in_doubt(0);
  for (std::size_t i = 0; i < batch.count; i += Count::size) {
    const auto u1 = load<Count>(batch.u1 + i);
    const auto u2 = load<Count>(batch.u2 + i);
    const auto [rounded, in_doubt] = Arithmetic::signed_sample(
        u1, u2,
        fast::round_twice(arith, rounding,
                          fast::magnitude(arith, Arithmetic::defined_input(u1), u2)));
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

Word short_path(const fast::Rounding& rounding, const ShortPathBatch& batch) {
  return batch.count <= native_lanes ? short_path_on<FractionLanes<1>>(rounding, batch)
                                     : short_path_on<FractionLanes<>>(rounding, batch);
}

[[gnu::flatten]] fast::Fraction magnitude(Word u1, Word u2) {
  using Arithmetic = FractionLanes<1>;
  Arithmetic arith;
  const Arithmetic::Value value = fast::magnitude(arith, u1, u2);
  Uint128 scaled = 0;
  for (std::size_t i = Arithmetic::limbs; i-- > 0;) {
    scaled = (scaled << limb_bits) | load<Word>(&value[i]);
  }
  return scaled >> (Arithmetic::bits - fast::fraction_bits);
}

}  // namespace
}  // namespace TAPER_LEVEL

constinit const FastKernels FastKernels::TAPER_LEVEL = {.short_path = TAPER_LEVEL::short_path,
                                                        .magnitude = TAPER_LEVEL::magnitude};

}  // namespace taper::impl
