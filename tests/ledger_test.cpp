#include "taper/cli/ledger.hpp"

#include <algorithm>
#include <set>

#include "taper/cli/report/report.hpp"
#include "taper/tests/support.hpp"

namespace taper::cli {
namespace {

using tests::contains;

Result result(bool passed) {
  return {{"c/check", Evidence::proof, "A statement.", "none", {}}, {passed, "the reason"}};
}

TEST(Ledger, SaysNoMoreThanWasRun) {
  EXPECT_EQ(judge({"c", "s"}, {result(true)}, 1).status, Status::holds);
  EXPECT_EQ(judge({"c", "s"}, {result(true)}, 2).status, Status::open);
  EXPECT_EQ(judge({"c", "s"}, {}, 0).status, Status::open);

  EXPECT_EQ(judge({"c", "s", "LWE"}, {result(true)}, 1).status, Status::assumed);
  EXPECT_EQ(judge({"c", "s", "LWE"}, {result(true), result(false)}, 3).status, Status::fails);
}

TEST(Ledger, AFailureShowsItsReasonAndHowToRunItAgain) {
  const std::string table =
      table_report({judge({"c", "s"}, {result(false)}, 1)}, {.seed = 9}, false);
  EXPECT_TRUE(contains(table, "the reason"));
  EXPECT_TRUE(contains(table, "taper verify --only c/check --seed 9"));
  EXPECT_TRUE(contains(table, "0 hold, 1 fail"));
}

TEST(Ledger, ACheckThatThrowsFails) {
  const auto results = run_checks({{"c/check", Evidence::proof, "", "",
                                    []() -> Outcome { throw std::runtime_error("lost"); }}});
  EXPECT_FALSE(all_passed(results));
  EXPECT_TRUE(results.at(0).outcome.inconclusive);
  EXPECT_TRUE(contains(results.at(0).outcome.detail, "lost"));
}

TEST(Ledger, EveryCheckHasAClaimAndItsOwnId) {
  for (const bool deep : {false, true}) {
    std::set<std::string> ids;
    for (const Check& check : all_checks({.deep = deep})) {
      EXPECT_TRUE(ids.insert(check.id).second) << check.id;
      EXPECT_EQ(std::ranges::count(claims(), check.claim(), &Claim::id), 1) << check.id;
    }
  }
}

TEST(Ledger, TheManualNamesEveryAxiom) {
  const std::string manual = tests::read_file(tests::source_dir() / "docs/soundness.md");
  for (const Check& check : all_checks({})) {
    for (const Axiom& axiom : check.axioms) {
      EXPECT_NE(manual.find("`" + axiom.name + "`"), std::string::npos) << axiom.name;
    }
  }
}

}  // namespace
}  // namespace taper::cli
