#include "taper/impl/sampler/engine.hpp"

#include "taper/impl/sampler/fixed/dispatch.hpp"
#include "taper/impl/sampler/fixed/kernel.hpp"
#include "taper/impl/sampler/fixed/limb_arithmetic.hpp"

namespace taper::impl {
namespace {

const BoxMullerLanes* lanes_if_any(int kappa) {
  const auto make = dispatched<FixedKernels>().make_box_muller;
  return make == nullptr ? nullptr : make(kappa);
}

template <std::size_t N>
class FixedEngine final : public Sampler::Engine {
 public:
  explicit FixedEngine(const SamplerParams& params)
      : arith_(params),
        constants_(load_constants(arith_)),
        input_mask_(~Uint128{0} >> (128 - params.kappa / 2)),
        lanes_(lanes_if_any(params.kappa)) {}

  void sample(std::span<const SamplerInput> inputs, std::span<std::uint64_t> out) const override {
    for_each_gaussian(inputs, [&](std::size_t i, const Limbs<N>& u1, const Limbs<N>& gaussian) {
      out[i] = value_stage(arith_, defined_rounding(arith_, u1, gaussian));
    });
  }

  void sample_signed(std::span<const SamplerInput> inputs, std::span<Int128> out) const override {
    for_each_gaussian(inputs, [&](std::size_t i, const Limbs<N>& u1, const Limbs<N>& gaussian) {
      const Limbs<2> n = arith_.bound_signed(defined_rounding(arith_, u1, gaussian));
      out[i] = static_cast<Int128>((Uint128{n[1]} << 64) | n[0]);
    });
  }

  SamplerStages<StageValue> stages(const SamplerInput& input) const override {
    const Limbs<N> u1 = uniform(input.u1);
    const auto shown = [&](const Limbs<N>& stage) {
      return select(is_zero(u1), StageValue{}, arith_.to_scaled(stage));
    };
    const auto [log, radius, cosine, gaussian] = one_by_one(input);
    return {shown(log), shown(radius), shown(cosine), shown(gaussian),
            shift_right_signed<5>(defined_rounding(arith_, u1, gaussian), 0)};
  }

 private:
  Limbs<2> low_bits(Uint128 u) const {
    return {low_word(u & input_mask_), high_word(u & input_mask_)};
  }
  Limbs<N> uniform(Uint128 u) const { return arith_.from_scaled(low_bits(u), arith_.kappa() / 2); }

  [[gnu::noinline, gnu::flatten]] BoxMuller<Limbs<N>> one_by_one(const SamplerInput& input) const {
    return box_muller(arith_, constants_, defined_input(arith_, uniform(input.u1)),
                      uniform(input.u2));
  }

  // Calls `finish(i, u1, gaussian)`.
  template <class Finish>
  void for_each_gaussian(std::span<const SamplerInput> inputs, const Finish& finish) const {
    for (std::size_t first = 0; first < inputs.size(); first += BoxMullerLanes::most) {
      const std::size_t count = std::min(BoxMullerLanes::most, inputs.size() - first);
      BoxMullerLanes::Batch batch{};
      if (lanes_) {
        for (std::size_t i = 0; i < count; ++i) {
          const Limbs<2> u1 = low_bits(inputs[first + i].u1);
          const Limbs<2> u2 = low_bits(inputs[first + i].u2);
          batch[i] = {u1[0], u1[1], u2[0], u2[1]};
        }
        lanes_->gaussians(batch, count);
      }
      for (std::size_t i = 0; i < count; ++i) {
        finish(first + i, uniform(inputs[first + i].u1),
               lanes_ ? arith_.from_scaled(batch[i], arith_.kappa())
                      : one_by_one(inputs[first + i]).gaussian);
      }
    }
  }

  LimbArithmetic<N> arith_;
  KernelConstants<Limbs<N>> constants_;
  Uint128 input_mask_;
  std::unique_ptr<const BoxMullerLanes> lanes_;
};

}  // namespace

BoxMullerLanes::~BoxMullerLanes() = default;

std::shared_ptr<const Sampler::Engine> make_fixed_engine(const SamplerParams& params) {
  return with_limbs_for(params.kappa, [&](auto limbs) -> std::shared_ptr<const Sampler::Engine> {
    return std::make_shared<FixedEngine<limbs>>(params);
  });
}

}  // namespace taper::impl
