#include "taper/tools/audit/audit.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "taper/impl/sampler/sampler.hpp"
#include "taper/tests/support.hpp"

namespace taper::tests {
namespace {

using props::Audit;

class Source {
 public:
  explicit Source(std::uint64_t seed) : random_(impl::RandomStream::from_seed(seed)) {}
  double uniform() { return std::ldexp(static_cast<double>(random_.word() >> 11) + 0.5, -53); }
  double normal() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }
  double binomial(int eta) {
    const std::uint64_t word = random_.word();
    return std::popcount(word % (1ULL << eta)) - std::popcount((word >> 32) % (1ULL << eta));
  }
  double discrete(double sigma) {
    while (true) {
      if (const double k = std::floor(uniform() * 21) - 10;
          uniform() < std::exp(-k * k / (2 * sigma * sigma))) {
        return k;
      }
    }
  }

 private:
  impl::RandomStream random_;
};

TEST(Audit, NamesEachUsualMistake) {
  Source source(1);
  const auto rounded = [&](double sigma) { return std::round(sigma * source.normal()); };
  double last = 0;
  const std::vector<std::tuple<std::string, double, std::function<double()>>> mistakes = {
      {"truncation", 3.2, [&] { return std::trunc(3.2 * source.normal()); }},
      {"(int)(x + 0.5)", 3.2, [&] { return std::trunc(3.2 * source.normal() + 0.5); }},
      {"none of the usual", 3.2,
       [&] { return std::round(2.26 * std::log(source.uniform() / source.uniform()) * 0.8); }},
      {"one lies 1000 from 0", 3.2, [&] { return ++last == 77 ? 1000 : rounded(3.2); }},
      {"serial correlation", 3.2,
       [&] { return source.uniform() < 0.9 ? last : last = rounded(3.2); }},
      {"flooring", 3.2, [&] { return std::floor(3.2 * source.normal()); }},
      {"sigma squared", 4, [&] { return rounded(16); }},
      {"sigma squared", 0.5, [&] { return rounded(0.25); }},
      {"the width", 4, [&] { return rounded(4 / std::sqrt(2 * std::numbers::pi)); }},
      {"fit sigma = ", 3.2, [&] { return rounded(3.3); }},
      {"no sample is beyond 4", 3.19, [&] { return std::clamp(rounded(3.19), -4.0, 4.0); }},
      {"no sample is beyond 12", 3.19,
       [&] { return std::abs(last = rounded(3.19)) > 12 ? 0 : last; }},
      {"discrete Gaussian", 1, [&] { return source.discrete(1); }},
      {"eta = 2", 1, [&] { return source.binomial(2); }},
      {"eta = 20", 3.2, [&] { return source.binomial(20); }},
      {"lost low bits", 0x1p58, [&] { return rounded(0x1p58); }},
      {"multiple of 2^3", 1000, [&] { return 8 * rounded(125); }},
      {"no noise", 3.2, [] { return 0.0; }},
      {"serial correlation", 3.2,
       [&] { return std::round(3.2 * (last = 0.1 * last + std::sqrt(0.99) * source.normal())); }}};
  for (const auto& [cause, sigma, draw] : mistakes) {
    props::SampleTally tally(sigma, std::nullopt);
    last = 0;
    while (tally.count < 400'000) {
      tally.add(static_cast<Int128>(draw()));
    }
    const Audit result = props::audit(tally, 1e-6);
    EXPECT_EQ(result.verdict, Audit::Verdict::inconsistent) << cause;
    const std::string explanation = props::diagnose(tally, result).explanation;
    ASSERT_TRUE(contains(explanation, cause));
    if (cause == "fit sigma = ") {
      // Its standard error is 0.004.
      EXPECT_NEAR(std::stod(explanation.substr(explanation.find(cause) + cause.size())), 3.3,
                  0.015);
    }
  }
}

// At a rate of 1 in 10, the alarms can be counted. The bounds are conservative, but not void.
TEST(Audit, IsCalibrated) {
  auto random = impl::RandomStream::from_seed(1);
  for (const auto& [sigma, q] :
       {std::pair<double, int>{0.25, 0}, {3.25, 0}, {3.25, 10}, {0x1p40, 0}}) {
    const impl::Sampler sampler(
        {128, Ratio(static_cast<std::uint64_t>(4 * sigma), 4), q == 0 ? 2 : q});
    int alarms = 0;
    for (int trial = 0; trial < 300; ++trial) {
      props::SampleTally tally(sigma, q == 0 ? std::nullopt : std::optional<Int128>(q));
      std::vector<impl::SamplerInput> inputs(1000);
      std::ranges::generate(inputs, [&] { return sampler.draw_input(random); });
      std::vector<Int128> samples(inputs.size());
      sampler.sample_signed(inputs, samples);
      for (const Int128 sample : samples) {
        tally.add(q == 0 ? sample : sample % q);
      }
      alarms += props::audit(tally, 0.1).verdict == Audit::Verdict::inconsistent ? 1 : 0;
    }
    EXPECT_TRUE(alarms >= 1 && alarms <= 30) << alarms << " alarms at sigma = " << sigma;
  }
}

TEST(Audit, FindsWhatItSaysItWould) {
  Source source(2);
  for (const auto& [sigma, q] : {std::pair<double, int>{3.2, 0}, {0.3, 0}, {3.2, 11}}) {
    const auto tally_at = [&, stated = sigma, modulus = q](double real) {
      props::SampleTally tally(stated,
                               modulus == 0 ? std::nullopt : std::optional<Int128>(modulus));
      while (tally.count < 10'000) {
        tally.add(std::lround(real * source.normal()) % (modulus == 0 ? 1000 : modulus));
      }
      return tally;
    };
    const props::SampleTally right = tally_at(sigma);
    const double error = props::resolution(right, props::audit(right, 1e-6)).sigma.value_or(0);
    EXPECT_TRUE(error > 0.02 && error < 0.2) << error;
    int found = 0;
    for (int trial = 0; trial < 40; ++trial) {
      found +=
          props::audit(tally_at(sigma * (1 + error)), 1e-6).verdict == Audit::Verdict::inconsistent
              ? 1
              : 0;
    }
    EXPECT_GE(found, 34) << sigma << " " << q;
  }
}

TEST(Audit, FitsSigmaToResiduesThatWrap) {
  EXPECT_TRUE(contains(run("taper sample --sigma 1050 --q 3329 --count 400000 --seed 1 | taper "
                           "audit - --sigma 900 --q 3329")
                           .out,
                       "fit sigma = 10"));
}

Json audited(const Finished& finished) {
  EXPECT_EQ(finished.err, "");
  return Json::parse(finished.out);
}

TEST(Audit, RightSamplersPass) {
  for (const std::string sigma : {"0.3", "3.2", "2^60"}) {
    EXPECT_EQ(run(fmt::format(
                      "taper sample --count 50000 --seed 1 --sigma {0} | taper audit - --sigma {0}",
                      sigma))
                  .status,
              0);
  }
  for (const std::string q : {"17", "3329", "2^64"}) {
    EXPECT_EQ(run(fmt::format("taper sample --count 50000 --seed 1 --sigma 3.2 --format npy --q "
                              "{0} | taper audit - --sigma 3.2 --q {0}",
                              q))
                  .status,
              0);
  }
  const Sandbox sandbox;
  sandbox.write(
      "make.py",
      "import numpy as np\nx = np.rint(np.random.default_rng(1).normal(0, 3.2, 50000))\n"
      "np.save('a.npy', x); np.savetxt('b', x); np.save('c.npy', x.astype('>i2').reshape(50, -1))\n"
      "x.astype('<i4').tofile('d'); np.savetxt('e', x.reshape(100, -1), '%d', ',')\n");
  ASSERT_EQ(sandbox.run("/usr/bin/python3 make.py || python3 make.py").status, 0);
  for (const std::string file : {"a.npy", "b", "c.npy", "d --format i32", "e"}) {
    const Json result = audited(sandbox.run("taper audit --sigma 3.2 --json - " + file));
    EXPECT_EQ(result.string_at("verdict"), "consistent") << file;
    EXPECT_EQ(result.natural_at("samples"), 50'000);
  }
}

TEST(Audit, AnArrayInFortranOrderGivesTheSameReport) {
  const Sandbox sandbox;
  sandbox.write("make.py", R"(import numpy as np
x = np.rint(np.random.default_rng(1).normal(0, 3.2, 30000)).astype('<i2').repeat(2)
for name, shape in ('flat', (300, 200)), ('deep', (20, 1, 30, 100)):
    np.save(name + '-c.npy', x.reshape(shape))
    np.save(name + '-f.npy', np.asfortranarray(x.reshape(shape)))
)");
  ASSERT_EQ(sandbox.run("/usr/bin/python3 make.py || python3 make.py").status, 0);
  const std::string audit = "taper audit --sigma 3.2 - <";
  for (const std::string name : {"flat", "deep"}) {
    const Finished in_fortran_order = sandbox.run(audit + name + "-f.npy");
    EXPECT_TRUE(contains(in_fortran_order.out, "serial correlation"));
    EXPECT_EQ(in_fortran_order.status, 1);
    EXPECT_EQ(in_fortran_order.out, sandbox.run(audit + name + "-c.npy").out);
  }
  EXPECT_TRUE(refused(sandbox.run("head -c -2 flat-f.npy >cut; " + audit + "cut"), "has 59999"));
  EXPECT_TRUE(refused(
      sandbox.run("sed 's/(300, 200), }   /(300000, 2000) }/' flat-f.npy >huge; " + audit + "huge"),
      "1 GiB"));
}

TEST(Audit, ReadsTextAsPeopleSaveIt) {
  const Sandbox sandbox;
  sandbox.run("taper sample --sigma 3.2 --count 30000 --seed 1 >s");
  const auto tests_of = [&](const std::string& saved, const std::string& options) {
    return audited(sandbox.run("(" + saved + ") | taper audit - --sigma 3.2 --json - " + options))
        .at("tests");
  };
  const Json expected = tests_of("cat s", "");
  const std::vector<std::pair<std::string, std::string>> forms = {
      {R"(printf '\357\273\277Noise, run 3\r\n\r\nerror\r\n'; sed 's/$/\r/' s)", ""},
      {"iconv -t UTF-16 s", ""},
      {R"(tr '\n' '\r' <s)", ""},
      {"sed 's/-/−/; s/^[0-9]/ +&/; G' s", ""},
      {R"(echo 'sigma;3,2'; echo 'i;error'; awk '{print NR ";" $1 ",0"}' s; echo ';')",
       "--column error"},
      {R"(echo ',0'; awk '{print NR ",\"" $1 "\""}' s)", "--column 2"},
      {"echo name,value; sed 's/.*/\"a, b\",&,/' s", ""},
      {R"(echo 'ID,ERROR'; echo ',-'; awk '{print NR "," $1}' s)", "--column error"},
      {"echo '// A comment.'; echo [; paste -sd, s; echo ]", ""},
      {"paste - - - <s", "--column all"},
      {"paste -sd' ' s", ""}};
  for (const auto& [saved, options] : forms) {
    EXPECT_EQ(tests_of(saved, options), expected) << saved;
  }
}

TEST(Audit, WhatIsAmbiguousGetsItsLineAndCause) {
  const auto audit = [](const std::string& text, const std::string& options = "") {
    return run("taper audit - --sigma 3.2 " + options, text);
  };
  EXPECT_TRUE(refused(audit("1\n2\n1.5\n"), "line 3: \"1.5\" is not an integer"));
  EXPECT_TRUE(refused(audit("nan\n2\n1\n"), "line 1: \"nan\" is not a number"));
  EXPECT_TRUE(refused(audit("1\n2\nthree\n4\n"), "line 3"));
  EXPECT_TRUE(
      refused(audit("a,b\n1,2\n3,4\n"), "line 2 has 2 columns (a, b); choose one with --column"));
  EXPECT_TRUE(refused(audit("a;b\n1;2\n3;4,000\n", "--column b"), "thousands separator"));
  EXPECT_TRUE(refused(audit("a,b\n1,2\n", "--column c"), "does not have one column \"c\""));
  EXPECT_TRUE(refused(audit("a,b\n1,n/a\n2,3\n4,5\n", "--column 2"), "line 2: \"n/a\" is not"));
  EXPECT_TRUE(refused(audit("a,b\n2,3\n4,5\nTotal,8\n", "--column b"), "line 4"));
  EXPECT_TRUE(refused(audit("[1, 2"), "not closed"));
  EXPECT_TRUE(refused(audit("PK\3\4"), "archive"));
  EXPECT_TRUE(refused(audit(""), "no samples"));
  EXPECT_TRUE(refused(audit(std::string("\1\0\0\0", 4)), "--format i64"));
  EXPECT_TRUE(refused(audit("123", "--format i16"), "ends inside sample 2"));
  EXPECT_EQ(Json::parse(audit("1\n-2\n", "--json -").out).string_at("verdict"), "too-few-samples");
  EXPECT_TRUE(
      contains(audit("1\n3329\n", "--q 3329").out, "the first is 3329, at line or position 2"));
}

}  // namespace
}  // namespace taper::tests
