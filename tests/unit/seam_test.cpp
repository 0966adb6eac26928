// What crosses from Z3 to Coq must keep its meaning. None of these tests needs Coq.
#include <regex>

#include "taper/proofs/proofs.hpp"
#include "taper/proofs/seam/facts.hpp"
#include "taper/proofs/seam/printer.hpp"
#include "taper/proofs/seam/recheck.hpp"
#include "taper/proofs/seam/statements.hpp"
#include "taper/proofs/solver/axioms.hpp"
#include "taper/tests/support.hpp"

namespace taper::proofs::coq {
namespace {

using tests::contains;

TEST(Seam, TermsKeepTheirStructure) {
  z3::context context;
  const expr x = context.real_const("x");
  const expr y = context.real_const("y");
  const expr n = context.int_const("n");
  EXPECT_EQ(text_of(x - (y - x)), "x - (y - x)");
  EXPECT_EQ(text_of(x / (y * x)), "x / (y * x)");
  EXPECT_EQ(text_of(x / context.real_val(1, 3)), "x / (1 / 3)");
  EXPECT_EQ(text_of((x + y) * (x + y) * (x + y)), "(x + y) ^ 3");
  EXPECT_EQ(text_of(-(x * x) + x * -2), "- (x ^ 2) + x * (-2)");
  EXPECT_EQ(text_of(z3::implies(z3::implies(x < y, y < x), !(x == y))),
            "(x < y -> y < x) -> (~ (x = y))");
  EXPECT_EQ(text_of(n / 2 <= n && z3::to_real(n) >= x), R"((n / 2 <= n)%Z /\ IZR n >= x)");
  EXPECT_EQ(text_of(numeral(context, spec::Rational(-spec::pow2(130) - 1) / spec::pow2(200))),
            "-0x400000000000000000000000000000001 / 2 ^ 200");
}

TEST(Seam, WhatCoqWouldReadOtherwiseIsRefused) {
  z3::context context;
  const expr n = context.int_const("n");
  EXPECT_THROW(text_of(n / -2), std::logic_error);
  EXPECT_THROW(text_of(n / n), std::logic_error);
  EXPECT_THROW(text_of(context.bv_const("w", 8) == 0), std::logic_error);
  for (const std::vector<std::string>& names :
       {std::vector<std::string>{"a.2", "a_2"}, {"PI"}, {"ln"}}) {
    Lemma lemma(context, Lemma::Role::theorem);
    for (const std::string& name : names) {
      lemma.conclude(any_real(lemma, name) < fn::ln(fn::pi(context)), "");
    }
    EXPECT_THROW(text_of(lemma), std::logic_error) << names[0];
  }
}

TEST(Seam, CoqAssumesNoMoreOfTheKernelThanZ3Proves) {
  const Obligations all = all_obligations(false, 16);
  const Obligation& real = *std::ranges::find(all, "claim-2/rounding-16", &Obligation::id);
  EXPECT_TRUE(contains(accuracy_from(real, 16), "Definition accuracy_16 "));
  EXPECT_THROW(accuracy_from(real, 18), std::logic_error);

  Obligation narrower = real;
  narrower.state = [&](Lemma& lemma) {
    real.state(lemma);
    lemma.given(lemma.variables()[0].symbol <= 100);
  };
  EXPECT_THROW(accuracy_from(narrower, 16), std::logic_error);

  Obligation weaker = real;
  weaker.state = [&](Lemma& lemma) {
    const Accuracy accuracy(lemma, 16);
    lemma.conclude(z3::implies(accuracy.u1 == 0, floor_of(accuracy.u1) == 0), "only the first");
  };
  EXPECT_THROW(accuracy_from(weaker, 16), std::logic_error);
}

TEST(Seam, EveryFileIsCheckedAndNoneAssumesAnything) {
  const std::vector<File> files = written_files();
  std::size_t count = 0;
  for (const auto& entry :
       std::filesystem::directory_iterator(tests::source_dir() / "proofs/coq")) {
    if (entry.path().extension() == ".v") {
      const auto file = std::ranges::find(files, entry.path().stem().string(), &File::module);
      ASSERT_NE(file, files.end()) << entry.path() << " is not in _CoqProject";
      EXPECT_EQ(file->text, tests::read_file(entry.path()));
      EXPECT_FALSE(std::regex_search(
          file->text, std::regex(R"(\b(Admitted|admit|Axiom|Parameters?|Conjecture|Unset)\b)")))
          << entry.path();
      ++count;
    }
  }
  EXPECT_EQ(count, files.size());
}

TEST(Seam, TheManualSaysWhichAxiomsCoqProves) {
  const std::string manual = tests::read_file(tests::source_dir() / "docs/axioms.md");
  const std::string proved = manual.substr(0, manual.find("## Not proved in Coq"));
  const std::regex row(R"(\n\| `)");
  EXPECT_EQ(std::distance(std::sregex_iterator(proved.begin(), proved.end(), row), {}),
            facts().size());
  for (const Fact& fact : facts()) {
    EXPECT_TRUE(contains(proved, "| `" + std::string(fact.axiom) + "` |"));
  }
}

TEST(Seam, EachLineOfTheAssumptionsCounts) {
  EXPECT_EQ(assumptions_in("Axioms:\nb.long\n  : forall x : R,\n    x = x\na : False\n"
                           "loop is assumed to be guarded.\n"),
            (std::vector<std::string>{"a", "b.long", "loop is assumed to be guarded."}));
}

}  // namespace
}  // namespace taper::proofs::coq
