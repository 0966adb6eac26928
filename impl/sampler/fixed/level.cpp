// The kernel on FixedLanes, compiled once for each SIMD level.
#include "taper/impl/sampler/fixed/dispatch.hpp"
#include "taper/impl/sampler/fixed/fixed_lanes.hpp"

namespace taper::impl {

#ifdef __AVX2__
namespace TAPER_LEVEL {
namespace {

template <std::size_t N>
class BoxMullerOn final : public BoxMullerLanes {
 public:
  explicit BoxMullerOn(int kappa) : arith_(kappa), constants_(load_constants(arith_)) {}

  [[gnu::flatten]] void gaussians(Batch& batch, std::size_t count) const override {
    using Limb = Lanes<1>;
    for (std::size_t first = 0; first < count; first += Limb::size) {
      const auto uniform = [&](std::size_t word) {
        Limb low(0);
        Limb high(0);
        for (std::size_t lane = 0; lane < Limb::size; ++lane) {
          low.parts[0][lane] = batch[first + lane][word];
          high.parts[0][lane] = batch[first + lane][word + 1];
        }
        return arith_.from_input(low, high);
      };
      const auto gaussian =
          box_muller(arith_, constants_, defined_input(arith_, uniform(0)), uniform(2)).gaussian;
      for (int word = 0; word < 5; ++word) {
        const Limb words = arith_.to_word(gaussian, word);
        for (std::size_t lane = 0; lane < Limb::size; ++lane) {
          batch[first + lane][word] = words.parts[0][lane];
        }
      }
    }
  }

  WideValue product(const WideValue& a, const WideValue& b) const override {
    return first_lane(arith_.mul(arith_.from_words(a), arith_.from_words(b)));
  }
  WideValue quotient(const WideValue& x, const WideValue& t) const override {
    return first_lane(arith_.divide(arith_.from_words(x), arith_.from_words(t)));
  }

 private:
  WideValue first_lane(const typename FixedLanes<N>::Value& value) const {
    WideValue words;
    for (int word = 0; word < 5; ++word) {
      words[word] = arith_.to_word(value, word).parts[0][0];
    }
    return words;
  }

  const FixedLanes<N> arith_;
  KernelConstants<typename FixedLanes<N>::Value> constants_;
};

const BoxMullerLanes* make_box_muller(int kappa) {
  return with_lane_limbs_for(
      kappa, [&](auto limbs) -> const BoxMullerLanes* { return new BoxMullerOn<limbs>(kappa); });
}

}  // namespace
}  // namespace TAPER_LEVEL

constinit const FixedKernels FixedKernels::TAPER_LEVEL = {TAPER_LEVEL::make_box_muller};
#else
constinit const FixedKernels FixedKernels::TAPER_LEVEL = {nullptr};
#endif

}  // namespace taper::impl
