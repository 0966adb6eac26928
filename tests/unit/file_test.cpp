#include "taper/base/file.hpp"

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

TEST(File, ItsFolderIsSyncedAfterTheRename) {
  const Sandbox sandbox;
  for (const std::string command : {"keygen --preset toy-lpn", "sample --sigma 1 --count 1"}) {
    // LeakSanitizer does not run under a tracer.
    const Finished traced = sandbox.run(
        "ASAN_OPTIONS=detect_leaks=0 strace -qq -y -o calls -e "
        "trace=/sync,/rename,/^link taper " +
        command + " --out " + command.substr(0, 6));
    ASSERT_EQ(traced.status, 0) << traced.err;
    const auto calls = lines_of(read_file(sandbox.path("calls")));
    ASSERT_GE(calls.size(), 3);
    EXPECT_TRUE(calls.front().starts_with("fsync(") && contains(calls.front(), "/.taper-"));
    EXPECT_TRUE(calls.back().starts_with("fsync(") && contains(calls.back(), "/work>)"));
  }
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

TEST(File, KeepsAModeALinkAndWhatAStreamAlreadyHolds) {
  const Sandbox sandbox;
  const std::string sample = "taper sample --sigma 3.2 --count 1 --seed 1 --out ";
  EXPECT_EQ(sandbox.run("touch f; chmod 640 f; " + sample + "f; stat -c %a f").out, "640\n");
  EXPECT_EQ(sandbox.run("ln -s new link; " + sample + "link; cat new").out, "-3\n");
  EXPECT_EQ(sandbox
                .run("(echo a; " + sample + "/dev/stdout; echo b) >log; " + sample +
                     "/dev/fd/5 5>>log; cat log")
                .out,
            "a\n-3\nb\n-3\n");
  sandbox.run(R"(python3 -c 'import socket; socket.socket(socket.AF_UNIX).bind("socket")')");
  EXPECT_TRUE(refused(sandbox.run(sample + "socket"), "No such device"));
  EXPECT_TRUE(refused(sandbox.run("ln -s loop loop; " + sample + "loop"), "symbolic links"));
}

TEST(File, AnInputIsNeverReplaced) {
  const Sandbox sandbox;
  sandbox.write("f", R"({"name":"lpn","n":4,"kappa":2,"tau":2})");
  for (const std::string command :
       {"plan --family f --out f", "plan --params f --out ./f", "audit - --sigma 1 --svg f <f"}) {
    EXPECT_TRUE(refused(sandbox.run("taper " + command), "would replace the input"));
  }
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
