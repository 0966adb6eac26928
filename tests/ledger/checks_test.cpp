// Makes a test of every check of `taper verify`. Each is a shard of its own, whose report goes into
// the folder that TAPER_SHARDS names, if any.
#include <algorithm>
#include <cstdlib>
#include <fstream>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "taper/tools/ledger/report/report.hpp"
#include "taper/tools/ledger/runner.hpp"

namespace taper::tools {
namespace {

class CheckTest : public testing::Test {
 public:
  CheckTest(Check check, Shard shard) : check_(std::move(check)), shard_(shard) {}

  void TestBody() override {
    const RunRecord run{.options = {}, .shard = shard_, .results = run_checks({check_})};
    EXPECT_TRUE(run.passed()) << check_.statement << "\n" << run.results[0].outcome.detail;
    if (const char* folder = std::getenv("TAPER_SHARDS")) {
      std::ofstream(fmt::format("{}/{}.json", folder, shard_.index))
          << json_report(run, run.verdicts());
    }
  }

 private:
  Check check_;
  Shard shard_;
};

void register_checks() {
  const std::vector<Check> checks = all_checks({});
  Shard shard{.index = 0, .count = checks.size()};
  for (const Check& check : checks) {
    ++shard.index;
    std::string name = check.id;
    std::ranges::replace_if(name, [](char c) { return c == '-' || c == '/'; }, '_');
    testing::RegisterTest("Check", name.c_str(), nullptr, nullptr, __FILE__, __LINE__,
                          [=]() -> testing::Test* { return new CheckTest(check, shard); });
  }
}

}  // namespace
}  // namespace taper::tools

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  taper::tools::register_checks();
  return RUN_ALL_TESTS();
}
