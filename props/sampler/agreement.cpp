// The fixed engine against the spec.
#include <fmt/format.h>

#include "taper/impl/sampler/fixed/constants.hpp"
#include "taper/impl/simd/simd.hpp"
#include "taper/props/sampler/generators.hpp"
#include "taper/props/sampler/sampler.hpp"

namespace taper::props {
namespace {

using spec::Integer;

void engine_equals_spec() {
  const SamplerCase call = draw_sampler_case();
  require_same(
      call, spec_answer(call),
      engine_answer(impl::Sampler(call.params, impl::SamplerEngine::fixed), call.u1, call.u2));
}

// The spec's radius depends on u1 alone and its cosine on u2 alone, so each is computed once. The
// engine runs whole on every input.
std::string every_input(int kappa) {
  SamplerCase call{{kappa, Ratio(16, 5), 3329, 9}, 0, 0};
  const spec::Sampler reference(call.params);
  // Single samples would leave the SIMD lanes empty; those have their own properties.
  const impl::ScopedSimd scalar(impl::Simd::portable);
  const impl::Sampler engine(call.params, impl::SamplerEngine::fixed);
  const int count = 1 << (kappa / 2);
  std::vector<Integer> cosines(count);
  for (int u2 = 0; u2 < count; ++u2) {
    cosines[u2] = spec::cosine_stage(u2, kappa);
  }
  for (call.u1 = 0; call.u1 < count; ++call.u1) {
    SamplerAnswer expected{reference.stages(call.u1, 0), 0, 0};
    auto& [log, radius, cosine, gaussian, rounded] = expected.stages;
    for (int u2 = 0; u2 < count; ++u2) {
      call.u2 = u2;
      if (call.u1 != 0) {
        cosine = cosines[u2];
        gaussian = spec::gaussian_stage(radius, cosine, kappa);
        rounded = reference.rounded_stage(gaussian);
        expected.value = reference.value_stage(rounded);
        expected.signed_value = reference.signed_stage(rounded);
      }
      require_same(call, expected, engine_answer(engine, call.u1, call.u2));
    }
  }
  return fmt::format("{} inputs", count * count);
}

// A sixteenth of the inputs at κ = 32. The spec gives each radius and cosine; steps 5 and 6 are
// then done here on 128 bits, as the spec's own would take hours.
std::string every_input_at_32(std::uint64_t part) {
  constexpr int kappa = 32;
  constexpr std::uint64_t side = 1 << 16;
  const SamplerParams params{kappa, Ratio(16, 5)};
  const Int128 scaled_sigma = params.sigma.scaled(kappa).word(0);
  std::vector<std::int64_t> cosines;
  std::vector<impl::SamplerInput> inputs;
  for (std::uint64_t u2 = 0; u2 < side; ++u2) {
    cosines.push_back(spec::cosine_stage(u2, kappa).convert_to<std::int64_t>());
    inputs.push_back({0, u2});
  }
  std::vector<Int128> samples(side);
  for (const impl::SamplerEngine engine : {impl::SamplerEngine::fast, impl::SamplerEngine::fixed}) {
    const impl::Sampler sampler(params, engine);
    for (std::uint64_t u1 = part; u1 < side; u1 += 16) {
      const Int128 radius = spec_answer({params, u1, 0}).stages.radius.convert_to<std::int64_t>();
      for (impl::SamplerInput& input : inputs) {
        input.u1 = u1;
      }
      sampler.sample_signed(inputs, samples);
      for (std::uint64_t u2 = 0; u2 < side; ++u2) {
        const Int128 gaussian = (radius * cosines[u2]) >> kappa;
        require(samples[u2] ==
                    (scaled_sigma * gaussian + (Int128{1} << (2 * kappa - 1))) >> (2 * kappa),
                [&] { return "an engine differs on " + SamplerCase{params, u1, u2}.request(); });
      }
    }
  }
  return "2^28 inputs on each engine";
}

std::string constants_are_current() {
  int count = 0;
  for (int kappa = min_kappa; kappa <= max_kappa; kappa += 2) {
    const auto compare = [&](impl::Constant::Series series, std::string_view name,
                             const std::vector<Integer>& expected) {
      for (int j = 0; j < std::ssize(expected); ++j, ++count) {
        const impl::Constant constant{series, j};
        const Integer shipped =
            (constant.negative() ? -1 : 1) * from_limbs(impl::constant_magnitude(constant, kappa));
        require(shipped == expected[j], [&] {
          return fmt::format(
              "at kappa = {}, {}[{}] is {} in the engine and {} in the spec\n  regenerate: cmake "
              "--build build --target constants",
              kappa, name, j, shipped.str(), expected[j].str());
        });
      }
    };
    const spec::SamplerConstants& constants = spec::sampler_constants(kappa);
    compare(impl::Constant::Series::ln2, "ln2", {constants.ln2});
    compare(impl::Constant::Series::log, "a", constants.log);
    compare(impl::Constant::Series::cos, "b", constants.cos);
  }
  return fmt::format("{} constants", count);
}

}  // namespace

void add_sampler_agreement(CheckList& checks) {
  checks.property("construction-2/spec-equals-fixed",
                  "The fixed engine gives the spec's value at every stage.",
                  "generated kappa, sigma, q, B and inputs", 3000, engine_equals_spec);
  checks.exhaustive("construction-2/constants", "Every constant of the engine is the spec's.",
                    "the constants, at every even kappa up to 256", constants_are_current);
  for (std::uint64_t part = 0; checks.options().deep && part < 16; ++part) {
    checks.exhaustive(fmt::format("construction-2/every-input-32-part-{}", part),
                      fmt::format("With sigma = 3.2, both engines give the spec's sample on every "
                                  "input with u1 = {} mod 16.",
                                  part),
                      "kappa = 32", [=] { return every_input_at_32(part); });
  }
  for (int kappa = min_kappa; kappa <= (checks.options().deep ? 24 : 20); kappa += 2) {
    checks.exhaustive(fmt::format("construction-2/every-input-{}", kappa),
                      "On every input, with sigma = 3.2, q = 3329 and B = 9, the fixed engine "
                      "gives the spec's value at every stage.",
                      fmt::format("kappa = {}", kappa), [=] { return every_input(kappa); });
  }
}

}  // namespace taper::props
