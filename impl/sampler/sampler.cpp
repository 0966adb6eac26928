#include "taper/impl/sampler/sampler.hpp"

#include <algorithm>

#include "taper/impl/sampler/engine.hpp"

namespace taper::impl {
namespace {

SamplerInput low_bits(const SamplerInput& input, int kappa) {
  const Uint128 mask = ~Uint128{0} >> (128 - kappa / 2);
  return {input.u1 & mask, input.u2 & mask};
}

void expect_as_many(std::size_t inputs, std::size_t outputs) {
  if (inputs != outputs) {
    throw std::invalid_argument("a batch needs as many outputs as inputs");
  }
}

}  // namespace

std::string to_string_vartime(const StageValue& value) {
  const bool negative = is_negative(value).bits() != 0;
  return std::string(negative ? "-" : "") +
         Natural::from_words(negative ? sub(StageValue{}, value) : value).to_string();
}

Sampler::Sampler(const SamplerParams& params, SamplerEngine engine) : params_(params) {
  validate(params, Limits::engine);
  engine_ = engine == SamplerEngine::fast ? make_fast_engine(params) : make_fixed_engine(params);
}

std::uint64_t Sampler::sample(const SamplerInput& input) const {
  std::uint64_t output = 0;
  engine_->sample({&input, 1}, {&output, 1});
  return output;
}

Int128 Sampler::sample_signed(const SamplerInput& input) const {
  Int128 output = 0;
  engine_->sample_signed({&input, 1}, {&output, 1});
  return output;
}

void Sampler::sample(std::span<const SamplerInput> inputs, std::span<std::uint64_t> outputs) const {
  expect_as_many(inputs.size(), outputs.size());
  engine_->sample(inputs, outputs);
}

void Sampler::sample_signed(std::span<const SamplerInput> inputs, std::span<Int128> outputs) const {
  expect_as_many(inputs.size(), outputs.size());
  engine_->sample_signed(inputs, outputs);
}

bool Sampler::falls_back_vartime(const SamplerInput& input) const {
  return engine_->falls_back_vartime(input);
}

SamplerStages<StageValue> Sampler::stages(const SamplerInput& input) const {
  return engine_->stages(input);
}

SamplerInput Sampler::read_input(const BitString& bits, std::size_t offset) const {
  const std::size_t half = params_.kappa / 2;
  const std::size_t low = std::min<std::size_t>(half, 64);
  const auto read = [&](std::size_t start) {
    return (Uint128{bits.field(start + low, half - low)} << 64) | bits.field(start, low);
  };
  return {read(offset), read(offset + half)};
}

SamplerInput Sampler::draw_input(RandomStream& random) const {
  const auto draw = [&] {
    const Uint128 low = random.word();
    return params_.kappa > 128 ? (Uint128{random.word()} << 64) | low : low;
  };
  return low_bits({draw(), draw()}, params_.kappa);  // Braces evaluate left to right.
}

void Sampler::draw_inputs(RandomStream& random, std::span<SamplerInput> inputs) const {
  const std::size_t in_half = params_.kappa > 128 ? 2 : 1;
  const SamplerInput mask = low_bits({~Uint128{0}, 0}, params_.kappa);
  std::array<std::uint64_t, 512> words;
  while (!inputs.empty()) {
    const std::size_t count = std::min(inputs.size(), words.size() / 4);
    random.fill({words.data(), 2 * in_half * count});
    // Up to κ = 128 the mask drops the high word.
    const auto half = [&](std::size_t i) {
      return ((Uint128{words[in_half * i + in_half - 1]} << 64) | words[in_half * i]) & mask.u1;
    };
    for (std::size_t i = 0; i < count; ++i) {
      inputs[i] = {half(2 * i), half(2 * i + 1)};
    }
    inputs = inputs.subspan(count);
  }
  wipe(words.data(), sizeof words);
}

}  // namespace taper::impl
