// The machinery must refuse each way in which a proof can be empty.
#include "taper/params/sampler.hpp"
#include "taper/proofs/lemma.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/tests/support.hpp"

namespace taper::proofs {
namespace {

using tests::contains;

// For x in [least, 1]: x² ≤ bound, with the twin x² ≤ twin_bound.
Obligation square_below(int least, int bound, int twin_bound) {
  return {"test/square", "x^2 is bounded", "none", "another bound", "QF_NRA", [=](Lemma& lemma) {
            const expr x = lemma.real("x", least, 1, "a number");
            lemma.conclude(x * x <= (lemma.broken() ? twin_bound : bound), "the square is bounded");
          }};
}

void expect_failure(const Outcome& outcome, const std::string& cause) {
  EXPECT_FALSE(outcome.passed);
  EXPECT_TRUE(contains(outcome.detail, cause));
}

TEST(Prove, PassesATrueLemmaWithAFalseTwin) { EXPECT_TRUE(prove(square_below(0, 1, 0)).passed); }

TEST(Prove, ShowsACounterexample) {
  expect_failure(prove(square_below(1, 0, 0)), "\"the square is bounded\"\n  x = 1");
}

TEST(Prove, RefusesContradictoryPremises) {
  expect_failure(prove(square_below(2, 1, 0)), "premises contradict");
}

TEST(Prove, RefusesATwinThatIsAlsoTrue) {
  expect_failure(prove(square_below(0, 1, 2)), "also proves the broken twin");
}

TEST(Prove, UnknownIsAFailure) {
  expect_failure(prove(square_below(0, 1, 0), {.resources = 1}), "unknown");
}

TEST(Prove, EvaluationFindsAFalseLemmaWithoutTheSolver) {
  z3::context context;
  Lemma lemma(context, false);
  square_below(-2, 1, 0).state(lemma);
  expect_failure(spot_check(lemma, 50), "is false at");
}

// A twin that is false at one κ may be true at the next, which a plain run does not visit.
TEST(Prove, BitVectorTwinsAreFalseAtEveryKappa) {
  Obligations obligations;
  for (int kappa = min_kappa; kappa <= max_bit_vector_kappa; kappa += 2) {
    add_bit_vectors_at(obligations, kappa);
  }
  for (const Obligation& obligation : obligations) {
    z3::context context;
    z3::solver solver(context, obligation.logic.c_str());
    solver.from_string(script(obligation, Query::twin).text.c_str());
    EXPECT_EQ(solver.check(), z3::sat) << obligation.id;
  }
}

// 210 has many divisors, so y^210 − 2^−210 has many factors.
TEST(Prove, TheLogarithmsResidualIsDecidedAtASmoothKappa) {
  const tests::Sandbox sandbox;
  const tests::Finished proved = sandbox.run("taper prove --kappa 210 --only 'lemma-14/residual*'");
  EXPECT_EQ(proved.status, 0) << proved.out << proved.err;
  EXPECT_TRUE(contains(proved.out, "1 proved"));
}

TEST(Prove, ExportedScriptsReplayInZ3) {
  const tests::Sandbox sandbox;
  const tests::Finished proved = sandbox.run("taper prove --kappa 8 --export smt");
  ASSERT_EQ(proved.status, 0) << proved.out << proved.err;
  std::map<std::string, int> answers;
  for (const auto& file : std::filesystem::directory_iterator(sandbox.path("smt"))) {
    const std::string text = tests::read_file(file);
    const std::string status =
        text.find("(set-info :status unsat)") != std::string::npos ? "unsat" : "sat";
    EXPECT_TRUE(contains(text, "; Statement: "));
    EXPECT_EQ(sandbox.run("z3 -T:120 " + file.path().string()).out, status + "\n") << file;
    ++answers[status];
  }
  EXPECT_GT(answers["unsat"], 20);
  EXPECT_EQ(answers["sat"], 2 * answers["unsat"]);
}

}  // namespace
}  // namespace taper::proofs
