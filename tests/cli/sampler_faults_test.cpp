// Faults seen in other Gaussian samplers, each as a test that ours does not have it.
#include <algorithm>
#include <numeric>

#include "taper/props/sampler/landmarks.hpp"
#include "taper/spec/sampler/ideal.hpp"
#include "taper/tests/support.hpp"

namespace taper::tests {
namespace {

using spec::Integer;
using spec::pow2;

std::vector<std::int64_t> draw(const Ratio& sigma, int kappa = 48, std::size_t count = 200'000) {
  const impl::Sampler sampler({kappa, sigma});
  auto random = impl::RandomStream::from_seed(1);
  std::vector<std::int64_t> samples(count);
  std::ranges::generate(samples, [&] {
    return static_cast<std::int64_t>(sampler.sample_signed(sampler.draw_input(random)));
  });
  return samples;
}

double mean(const std::vector<std::int64_t>& samples,
            const std::function<double(std::int64_t)>& f) {
  return std::transform_reduce(samples.begin(), samples.end(), 0.0, std::plus<>(), f) /
         static_cast<double>(samples.size());
}

double variance(const Ratio& sigma) {
  return mean(draw(sigma), [](std::int64_t x) { return x * x; });
}

// The spec's answer, which both engines must give.
props::SamplerAnswer answer(const props::SamplerCase& call) {
  props::SamplerAnswer expected = props::spec_answer(call);
  for (const auto engine : {impl::SamplerEngine::fixed, impl::SamplerEngine::fast}) {
    props::require_same(call, expected,
                        props::engine_answer(impl::Sampler(call.params, engine), call.u1, call.u2));
  }
  return expected;
}

// u1 = ½ has the radius 1.177; u2 = 0 and u2 = ½ have the cosines 1 and −1.
props::SamplerAnswer at_extreme(const SamplerParams& params, int sign) {
  return answer({params, pow2(63), sign > 0 ? 0 : pow2(63)});
}

TEST(SamplerFaults, RoundsAndDoesNotCastTowardZero) {
  EXPECT_NEAR(mean(draw({16, 5}), [](std::int64_t x) { return x == 0; }), 0.124, 0.004);
}

TEST(SamplerFaults, TheTailIsNotCut) {
  const auto [least, most] = std::ranges::minmax(draw({319, 100}));
  EXPECT_LT(least, -12);
  EXPECT_GT(most, 12);
  EXPECT_EQ(answer({{128, {319, 100}}, 1, 0}).value, 30);  // 3.19 √(128 ln 2)
}

TEST(SamplerFaults, SigmaIsNeitherVarianceNorWidth) {
  EXPECT_NEAR(variance({1, 2}), 0.3254, 0.006);
  EXPECT_NEAR(variance({4}), 16.083, 0.25);
}

TEST(SamplerFaults, IsRoundedAndNotDiscrete) { EXPECT_NEAR(variance({1}), 1.083, 0.017); }

TEST(SamplerFaults, LowBitsSurviveAHugeSigma) {
  const auto samples = draw(Natural::power_of_two(58), 128, 10'000);
  EXPECT_NEAR(mean(samples, [](std::int64_t x) { return x & 1; }), 0.5, 0.025);
}

TEST(SamplerFaults, MinusOneWrapsToQMinusOne) {
  const std::uint64_t q = 0xffffffff00000001;
  EXPECT_EQ(at_extreme({128, {1}, q}, -1).value, q - 1);
}

TEST(SamplerFaults, JustUnderZeroIsZero) {
  const auto result = answer({{128, {16, 5}, 3329}, pow2(63), pow2(62) + 1});
  EXPECT_LT(result.stages.gaussian, 0);
  EXPECT_EQ(result.value, 0);
}

TEST(SamplerFaults, TheBoundIsInclusiveOnBothSigns) {
  for (const int sign : {1, -1}) {
    const auto kept = at_extreme({128, {10}, 97, 12}, sign);
    EXPECT_EQ(kept.value, sign > 0 ? 12 : 85);
    EXPECT_EQ(kept.signed_value, 12 * sign);
    const auto dropped = at_extreme({128, {10}, 97, 11}, sign);
    EXPECT_EQ(dropped.value, 0);
    EXPECT_EQ(dropped.signed_value, 0);
  }
}

TEST(SamplerFaults, ZeroAllOneAndSingleBitInputs) {
  const SamplerParams params{128, {1'000'000}};
  std::vector<Integer> halves = {0, pow2(64) - 1};
  for (int bit = 0; bit < 64; ++bit) {
    halves.push_back(pow2(bit));
  }
  for (const Integer& u : halves) {
    EXPECT_EQ(answer({params, 0, u}).value, 0);
    EXPECT_EQ(answer({params, u, 0}).signed_value, spec::ideal_rounded(u, 0, 128, 1'000'000));
    EXPECT_EQ(answer({params, u, u}).signed_value, spec::ideal_rounded(u, u, 128, 1'000'000));
  }
}

TEST(SamplerFaults, BadSigmaIsRefused) {
  const std::string command = "taper sample --count 1 --sigma ";
  EXPECT_TRUE(refused(run(command + "nan"), "\"nan\" is not a finite decimal"));
  EXPECT_TRUE(refused(run(command + "inf"), "\"inf\" is not a finite decimal"));
  EXPECT_TRUE(refused(run(command + "-1"), "sigma = -1 must not be negative"));
  EXPECT_TRUE(refused(run(command + "0"), "sigma = 0 is below the limit 2^-kappa"));
  EXPECT_TRUE(refused(run(command + "1e30"), "above the limit 2^60"));
}

TEST(SamplerFaults, BothNeighboursOfEachBoundary) {
  const SamplerParams params{128, {16, 5}};
  for (int k = -29; k <= 30; ++k) {
    const Integer low = props::last_where(0, pow2(63), [&](const Integer& u2) {
      return spec::ideal_rounded(1, u2, 128, spec::Rational(16) / 5) >= k;
    });
    EXPECT_EQ(answer({params, 1, low}).signed_value, k);
    EXPECT_EQ(answer({params, 1, low + 1}).signed_value, k - 1);
  }
}

TEST(SamplerFaults, ThereIsNoDefaultSeed) {
  const std::string command = "taper sample --sigma 1e6 --count 8";
  EXPECT_NE(run(command).out, run(command).out);
}

}  // namespace
}  // namespace taper::tests
