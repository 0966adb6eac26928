// Limits, broken outputs and interruptions, and what the fuzzers found.
#include <set>

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/tests/fuzz/parsers.hpp"
#include "taper/tests/support.hpp"

namespace taper::tests {
namespace {

// ASan reserves terabytes of address space.
#ifdef TAPER_SANITIZE
const std::string memory_cap;
#else
const std::string memory_cap = "ulimit -v 400000; ";
#endif

TEST(BadInput, WhatIsPastALimitIsRefusedUnderAMemoryCap) {
  const std::string keygen = " | taper keygen --params - --out k";
  const std::string huge = R"({"name":"lpn","n":4000000000,"kappa":4,"tau":3})";
  const std::vector<std::pair<std::string, std::string>> refusals = {
      {"yes [ 2>/dev/null | head -c 1000000" + keygen, "nested deeper than 32"},
      {"yes ' ' 2>/dev/null" + keygen, "limit of 64 MiB"},
      {"(echo [; yes 0, 2>/dev/null | head -n 1100000)" + keygen, "more than 1000000 values"},
      {"echo '" + huge + "'" + keygen, "standard input: a key would take at least 9.7"},
      {R"(echo '{"name":"lpn","n":4,"kappa":2,"tau":1e9}')" + keygen, "tau"},
      {R"(echo '{"name":"lpn","n":4,"kappa":2,"tau":2,"nn":1}')" + keygen, "unknown key \"nn\""},
      {R"(printf 'taper key 1\n{"name":"lpn","n":4000000000,"kappa":1,"tau":1}\n' | taper eval --key - 00)",
       "truncated"},
      {"taper eval --key /dev/zero 00", "not a taper key file"},
      {"taper sample --count 1 --sigma 1e999999999999", "limit"},
      {"yes 1 2>/dev/null | tr -d '\\n' 2>/dev/null | taper audit - --sigma 1", "longer than"},
      {R"(echo '{"op":"wprf","family":{"name":"lpn","n":400000000,"kappa":1,"tau":1}}' | taper circuit --request -)",
       "limit"}};
  for (const auto& [command, cause] : refusals) {
    const Sandbox sandbox;
    EXPECT_TRUE(refused(sandbox.run(memory_cap + command), cause)) << command;
    EXPECT_TRUE(sandbox.files().empty());
  }
}

TEST(BadInput, TheOracleOutlivesALineThatItCannotHold) {
  const auto answers = lines_of(
      run(memory_cap + "(head -c 300000000 /dev/zero; echo; echo '{}') | taper oracle").out);
  ASSERT_EQ(answers.size(), 2);
  EXPECT_TRUE(contains(answers[0], "the line is longer than"));
  EXPECT_TRUE(contains(answers[1], "is missing"));
}

TEST(BadInput, AnInterruptedOrFailedWriteLeavesTheOldFile) {
  const std::string endless = "taper sample --sigma 3.2 --count 2^60 --out f";
  const Sandbox sandbox;
  sandbox.write("f", "old");
  for (const std::string signal : {"INT", "TERM", "HUP"}) {
    // A job in the background would ignore Ctrl-C, so the signal comes from there.
    const Finished stopped = sandbox.run(fmt::format(
        R"(sh -c '(until [ -s .taper-* ] || ! kill -0 $$; do sleep 0.01; done; kill -{0} $$) & exec env --default-signal {1}'; kill -l $?)",
        signal, endless));
    EXPECT_EQ(stopped.out, signal + "\n");
  }
  EXPECT_TRUE(refused(sandbox.run("ulimit -f 8; " + endless), "File too large"));
  EXPECT_TRUE(refused(
      sandbox.run("taper sample --sigma 2^60 --kappa 8 --count 500 --seed 1 --format npy --out f"),
      "does not fit"));
  EXPECT_EQ(read_file(sandbox.path("f")), "old");
  EXPECT_EQ(sandbox.files(), std::vector<std::string>{"f"});
  const std::string few = "taper sample --sigma 3.2 --count 9 --seed 1";
  EXPECT_EQ(sandbox.run(few + " --out f; cat f").out, sandbox.run(few).out);
}

TEST(BadInput, CtrlCEndsEachLongCommandWithNoVerdict) {
  const Sandbox sandbox;
  sandbox.write("r", R"({"op":"sampler","kappa":256,"sigma":3.2,"q":97})");
  std::vector<std::string> commands = {"taper verify --deep --json j",
                                       "taper circuit --request r --out c",
                                       "taper diff --cases 1e9 --against fast",
                                       "taper diff --timeout 999 --against 'sleep 999'",
                                       "taper sample --sigma 1 --count 2^60 --engine spec --out s",
                                       "taper audit /dev/zero --format i8 --sigma 1"};
  // Z3's own handler, were it on, would take the signal only while it solves.
  commands.insert(commands.end(), 6, "taper prove --kappa 256");
  for (std::size_t i = 0; i < commands.size(); ++i) {
    const Finished stopped =
        sandbox.run(fmt::format("timeout --preserve-status -s INT -k 60 {:.2f} env "
                                "--default-signal {} </dev/null; kill -l $?",
                                0.2 + 0.05 * static_cast<double>(i), commands[i]));
    EXPECT_EQ(stopped.out, "INT\n") << commands[i] << stopped.err;
  }
  EXPECT_EQ(sandbox.files(), std::vector<std::string>{"r"});
}

TEST(BadInput, AClosedPipeOrAFullDiskCostsNoOtherReport) {
  const Sandbox sandbox;
  sandbox.run("mkfifo p; : <p & exec >p; wait; taper verify --only lemma-8 --json j");
  EXPECT_TRUE(read_file(sandbox.path("j")).ends_with("}\n"));
  const Finished full = sandbox.run("taper verify --only lemma-8 --json /dev/full --html h");
  EXPECT_EQ(full.status, 2);
  EXPECT_TRUE(contains(full.err, "No space left"));
  EXPECT_TRUE(contains(full.out, "1 hold"));
  EXPECT_TRUE(read_file(sandbox.path("h")).ends_with("</html>\n"));
  EXPECT_TRUE(refused(sandbox.run("taper verify --json h --html ./h"), "cannot both be written"));
}

// A file named `good-…` must be read, and any other refused.
TEST(BadInput, TheFuzzersCorpusIsReadOrRefused) {
  for (const auto& [name, parse] : parsers()) {
    std::set<bool> outcomes;
    for (const auto& file :
         std::filesystem::directory_iterator(source_dir() / "tests/fuzz/corpus" / name)) {
      std::string refusal;
      try {
        parse(read_file(file.path()));
      } catch (const InputError& error) {
        refusal = error.what();
      }
      EXPECT_EQ(refusal.empty(), file.path().filename().string().starts_with("good-"))
          << file << refusal;
      outcomes.insert(refusal.empty());
    }
    EXPECT_EQ(outcomes.size(), 2) << name << " needs a good file and a bad one";
  }
}

}  // namespace
}  // namespace taper::tests
