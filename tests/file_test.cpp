#include "taper/impl/file.hpp"

#include "taper/tests/support.hpp"

namespace taper::tests {
namespace {

namespace fs = std::filesystem;

TEST(File, ReplacesOnlyWhenAsked) {
  const Sandbox sandbox;
  const fs::path path = sandbox.path("f");
  impl::write_file(path, {"a", "b"}, {.secret = true, .replace = false});
  EXPECT_EQ(fs::status(path).permissions(), fs::perms::owner_read | fs::perms::owner_write);
  EXPECT_TRUE(throws([&] { impl::write_file(path, {"c"}, {.replace = false}); }, "File exists"));
  EXPECT_EQ(read_file(path), "ab");
  impl::write_file(path, {"c"});
  EXPECT_EQ(read_file(path), "c");
  EXPECT_EQ(sandbox.files(), std::vector<std::string>{"f"});
}

TEST(File, WritesThroughALinkAndIntoAPipe) {
  const Sandbox sandbox;
  sandbox.write("target", "old");
  fs::create_symlink("target", sandbox.path("link"));
  impl::write_file(sandbox.path("link"), {"new"});
  EXPECT_EQ(read_file(sandbox.path("target")), "new");
  const Finished piped = sandbox.run(
      "mkfifo p; timeout 60 cat p & taper verify --only lemma-8/count --json p >/dev/null; wait");
  EXPECT_TRUE(contains(piped.out, "\"claims\""));
  EXPECT_TRUE(fs::is_fifo(sandbox.path("p")));
}

TEST(File, AFailedWriteLeavesTheOldFileAndNothingElse) {
  const Sandbox sandbox;
  sandbox.write("report.json", "old");
  EXPECT_TRUE(
      refused(sandbox.run("ulimit -f 1; taper verify --only lemma-8 --json report.json >/dev/null"),
              "File too large"));
  EXPECT_EQ(read_file(sandbox.path("report.json")), "old");
  EXPECT_EQ(sandbox.files(), std::vector<std::string>{"report.json"});
}

}  // namespace
}  // namespace taper::tests
