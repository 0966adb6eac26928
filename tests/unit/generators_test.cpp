// The properties are only as good as the cases that reach them.
#include "taper/props/sampler/generators.hpp"

#include <map>

#include "taper/props/property.hpp"
#include "taper/tests/support.hpp"

namespace taper::props {
namespace {

using spec::Integer;
using spec::pow2;
using tests::contains;

TEST(Generators, ReachEveryHardRegion) {
  std::map<std::string, int> seen;
  const Outcome outcome = run_property(
      [&] {
        const SamplerCase call = draw_sampler_case();
        const int kappa = call.params.kappa;
        const Integer end = pow2(kappa / 2);
        const auto stages = spec_answer(call).stages;
        const Integer product = spec::to_integer(call.params.sigma.scaled(kappa)) * stages.gaussian;
        const Integer past_boundary = spec::mod(product + pow2(2 * kappa - 1), pow2(2 * kappa));
        // Small κ would reach most regions by chance.
        const auto count = [&](const char* region, bool reached) {
          seen[region] += reached && kappa >= 40 ? 1 : 0;
        };
        count("u1 = 0", call.u1 == 0);
        count("u1 = 1", call.u1 == 1);
        count("largest u1", call.u1 == end - 1);
        count("u1 a power of two", call.u1 > 4 && (call.u1 & (call.u1 - 1)) == 0);
        count("both inputs of full width", kappa > 200 && 2 * call.u1 > end && 2 * call.u2 > end);
        count("a word of ones", kappa > 128 && spec::mod(call.u2 + 1, pow2(64)) == 0);
        count("a zero of the cosine", 4 * call.u2 == end || 4 * call.u2 == 3 * end);
        count("just above a boundary", past_boundary > 0 && past_boundary < pow2(kappa + 4));
        count("just below a boundary", pow2(2 * kappa) - past_boundary < pow2(kappa + 4));
        count("a negative tie", past_boundary == 0 && product < 0);
        count("beyond 64 bits", abs(stages.rounded) > pow2(63));
        count("q = 2^64", call.params.q == Natural::power_of_two(64));
        count("on the bound",
              stages.rounded < 0 && call.params.bound == spec::to_natural(abs(stages.rounded)));
      },
      3000, 1);
  ASSERT_TRUE(outcome.passed) << outcome.detail;
  for (const auto& [region, count] : seen) {
    EXPECT_GE(count, 3) << region;
  }
}

Outcome run_with_fault(const std::function<void(const SamplerCase&, SamplerAnswer&)>& fault) {
  return run_property(
      [&] {
        const SamplerCase call = draw_sampler_case();
        SamplerAnswer faulty = spec_answer(call);
        fault(call, faulty);
        require_same(call, spec_answer(call), faulty);
      },
      3000, 1);
}

TEST(Generators, FindRoundingThatOnlyABoundaryShows) {
  const Outcome outcome = run_with_fault([](const SamplerCase& call, SamplerAnswer& answer) {
    if (call.params.kappa >= 200) {
      answer.stages.rounded = spec::Sampler(call.params).rounded_stage(answer.stages.gaussian + 1);
    }
  });
  EXPECT_FALSE(outcome.passed);
  EXPECT_TRUE(contains(outcome.detail, "first stage that differs: rounded"));
}

TEST(Generators, AFailureIsShrunkAndReplays) {
  const Outcome outcome = run_with_fault([](const SamplerCase&, SamplerAnswer& answer) {
    answer.stages.radius += 1;
    answer.stages.gaussian += 1;
  });
  EXPECT_FALSE(outcome.passed);
  EXPECT_TRUE(contains(outcome.detail, "first stage that differs: radius"));
  EXPECT_TRUE(contains(outcome.detail, "kappa = 8, u1 = 0, u2 = 0"));
  const tests::Sandbox sandbox;
  const std::string replay = outcome.detail.substr(outcome.detail.find("for e in"));
  const auto answers =
      tests::lines_of(sandbox.run("ln -s \"$(command -v taper)\" run; " + replay).out);
  ASSERT_EQ(answers.size(), 2);
  EXPECT_TRUE(contains(answers[0], R"("radius":"0")"));
}

}  // namespace
}  // namespace taper::props
