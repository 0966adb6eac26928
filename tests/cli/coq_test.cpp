// What `--coq` makes of a coqc that is missing or misbehaves. `.ci/run` runs the real one.
#include "taper/base/json.hpp"
#include "taper/tests/support.hpp"

namespace taper::tests {
namespace {

constexpr const char* prove = "taper prove --only lemma-16/quadratic --kappa 8 --coq";

// Runs the command with a coqc that acts as the real one would, but for these cases of a shell's
// `case` over its arguments.
Finished with_coqc(const std::string& cases, const std::string& command = prove) {
  const Sandbox sandbox;
  sandbox.write("coqc", "#!/bin/sh\ncase \"$*\" in\n" + cases + R"(
    --print-version) echo 8.16.1 4.13.1 ;;
    *Twin*) echo 'Error: Tactic failure: Cannot find witness.'; exit 1 ;;
    *Everything.v) printf 'Axioms:\nClassical_Prop.classic : forall P : Prop,\n  P \\/ ~ P\n' ;;
    esac)");
  return sandbox.run("chmod +x coqc; export PATH=\"$PWD:$PATH\"; " + command);
}

TEST(Coq, ARunWithoutItSaysSo) {
  EXPECT_TRUE(contains(run("taper prove --only lemma-16/quadratic").out, "not rechecked"));
  const Sandbox sandbox;
  EXPECT_TRUE(contains(sandbox.run("taper verify --only lemma-13 --json j --html h").out,
                       "were not rechecked (1 of them): add --coq"));
  EXPECT_EQ(Json::parse(read_file(sandbox.path("j"))).at("coq").dump(), R"({"rechecked":false})");
  EXPECT_TRUE(contains(read_file(sandbox.path("h")), "were not rechecked"));
}

TEST(Coq, OneThatDoesNotRunIsAnError) {
  EXPECT_TRUE(refused(run(R"sh(t=$(command -v taper); PATH=/nowhere "$t" verify --coq)sh"),
                      "--coq needs coqc"));
  EXPECT_TRUE(refused(with_coqc("*) ;;"), "it printed nothing"));
  EXPECT_TRUE(refused(with_coqc("*) exit 3 ;;"), "./run verify --coq"));
  EXPECT_TRUE(refused(with_coqc("*Libraries.v) printf 'Error:\\nno such\\n'; exit 1 ;;"),
                      "cannot load Coquelicot and Interval"));
}

TEST(Coq, EachWayToFailFailsTheRun) {
  EXPECT_EQ(with_coqc("").status, 0);
  for (const auto& [cases, cause] : std::vector<std::pair<std::string, std::string>>{
           {"*Lattice.v) echo Error: here; exit 1 ;;", "Coq rejects Lattice.v:\nError: here"},
           {"*Instances3.v) kill -9 $$ ;;", "Coq rejects Instances3.v"},
           {"*TwinDistance.v) ;;", "Coq accepts TwinDistance.v"},
           {"*TwinEnclosure.v) echo Syntax error; exit 1 ;;", "for another reason"},
           {"*Everything.v) ;;", "did not print what the proofs assume"},
           {"*Everything.v) echo 'Grid.hard : False' ;;", "does not list: Grid.hard"}}) {
    const Finished finished = with_coqc(cases);
    EXPECT_EQ(finished.status, 1) << cases;
    EXPECT_TRUE(contains(finished.out, cause));
  }
}

TEST(Coq, ItsFailureInOneShardFailsTheClaimsOfAll) {
  const Finished merged =
      with_coqc("*HalfIntegers.v) exit 1 ;;",
                "taper verify --only lemma-13 --shard 1/2 --coq --json 1 >/dev/null; "
                "taper verify --only lemma-13 --shard 2/2 --json 2 >/dev/null; "
                "taper merge 1 2 --junit x; s=$?; grep -c '<failure' x; exit $s");
  EXPECT_EQ(merged.status, 1) << merged.err;
  EXPECT_TRUE(contains(merged.out, "rests on box-muller"));
  EXPECT_TRUE(merged.out.ends_with("0 hold, 1 fail, 0 assumed, 0 open\n1\n")) << merged.out;
}

}  // namespace
}  // namespace taper::tests
