#include "taper/impl/sampler/engine.hpp"
#include "taper/impl/sampler/kernel.hpp"
#include "taper/impl/sampler/limb_arithmetic.hpp"

namespace taper::impl {
namespace {

template <std::size_t N>
class FixedEngine final : public Sampler::Engine {
 public:
  explicit FixedEngine(const SamplerParams& params)
      : arith_(params), constants_(load_constants(arith_)) {}

  std::uint64_t sample(const SamplerInput& input) const override { return run(input).value; }

  Int128 sample_signed(const SamplerInput& input) const override {
    const Limbs<2> n = arith_.bound_signed(run(input).rounded);
    return static_cast<Int128>((Uint128{n[1]} << 64) | n[0]);
  }

  SamplerStages<StageValue> stages(const SamplerInput& input) const override {
    const auto result = run(input);
    const Mask undefined = is_zero(uniform(input.u1));
    const auto shown = [&](const Limbs<N>& stage) {
      return select(undefined, StageValue{}, arith_.to_scaled(stage));
    };
    const auto& [log, radius, cosine, gaussian] = result.stages;
    return {shown(log), shown(radius), shown(cosine), shown(gaussian),
            shift_right_signed<5>(result.rounded, 0)};
  }

 private:
  Limbs<N> uniform(Uint128 u) const {
    return arith_.from_scaled(Limbs<2>{low_word(u), high_word(u)}, arith_.kappa() / 2);
  }

  KernelResult<const LimbArithmetic<N>> run(const SamplerInput& input) const {
    return sample_kernel(arith_, constants_, uniform(input.u1), uniform(input.u2));
  }

  LimbArithmetic<N> arith_;
  KernelConstants<Limbs<N>> constants_;
};

}  // namespace

std::shared_ptr<const Sampler::Engine> make_fixed_engine(const SamplerParams& params) {
  return with_limbs_for(params.kappa, [&](auto limbs) -> std::shared_ptr<const Sampler::Engine> {
    return std::make_shared<FixedEngine<limbs>>(params);
  });
}

}  // namespace taper::impl
