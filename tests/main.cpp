// Registers every check of `taper verify` as a test, beside the tests in the other files.
#include <algorithm>

#include <gtest/gtest.h>

#include "taper/cli/ledger.hpp"

namespace {

class CheckTest : public testing::Test {
 public:
  explicit CheckTest(taper::Check check) : check_(std::move(check)) {}

  void TestBody() override {
    const taper::Outcome outcome = check_.run();
    EXPECT_TRUE(outcome.passed) << check_.statement << "\n" << outcome.detail;
  }

 private:
  taper::Check check_;
};

}  // namespace

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  for (const taper::Check& check : taper::cli::all_checks({})) {
    std::string name = check.id;
    std::ranges::replace_if(name, [](char c) { return c == '-' || c == '/'; }, '_');
    testing::RegisterTest("Check", name.c_str(), nullptr, nullptr, __FILE__, __LINE__,
                          [check]() -> testing::Test* { return new CheckTest(check); });
  }
  return RUN_ALL_TESTS();
}
