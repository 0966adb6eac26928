// The machinery must refuse each way in which a proof can be empty.
#include "taper/proofs/proofs.hpp"

#include <regex>

#include "taper/params/sampler.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/proofs/solver/axioms.hpp"
#include "taper/proofs/solver/proof.hpp"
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
  const Obligation obligation = square_below(-2, 1, 0);
  expect_failure(spot_check(Proof(context, obligation, Lemma::Role::theorem), 50), "is false at");
}

// For y in [0, most]: y² ≤ 1, which a linear logic can have only from `steps`.
Obligation user(int most, const std::function<void(Proof&, const expr&)>& steps) {
  Obligations all;
  add(all, square_below(0, 1, 0));
  add(all, {"test/user", "y^2 <= 1", "none", "y^2 <= 0", "QF_LRA", [=](Lemma& lemma) {
              const expr y = lemma.real("y", 0, most, "a number");
              lemma.conclude(y * y <= (lemma.broken() ? 0 : most * most), "the square is bounded");
              lemma.prove_by([=](Proof& proof) { steps(proof, y); });
            }});
  return all.back();
}

void use_square(Proof& proof, const expr& y) { proof.use("test/square", {{"x", y}}); }

TEST(Contract, CarriesAProofAndIsNamedInItsOutcome) {
  const Outcome outcome = prove(user(1, use_square));
  EXPECT_TRUE(outcome.passed) << outcome.detail;
  EXPECT_EQ(outcome.uses, std::vector<std::string>{"test/square"});
  expect_failure(prove(user(1, [](Proof&, const expr&) {})), "does not follow");
}

TEST(Contract, IsRefusedOutsideItsRangeEvenIfTheGoalDoesNotNeedIt) {
  EXPECT_FALSE(prove(user(2, use_square)).passed);
  expect_failure(prove(user(1,
                            [](Proof& proof, const expr& y) {
                              use_square(proof, y);
                              use_square(proof, 2 * y);
                            })),
                 "the conditions of test/square");
}

TEST(Contract, NeedsItsConditionsOnlyUnderItsGuard) {
  EXPECT_TRUE(prove(user(1, [](Proof& proof, const expr& y) {
                use_square(proof, y);
                proof.when(2 * y <= 1, [&] { use_square(proof, 2 * y); });
              })).passed);
}

TEST(Contract, MustStandEarlierAndGetEachOfItsVariables) {
  const auto using_it = [](const std::string& id, const std::vector<std::string>& names) {
    return user(1, [=](Proof& proof, const expr& y) {
      Proof::Arguments arguments;
      for (const std::string& name : names) {
        arguments.emplace_back(name, y);
      }
      proof.use(id, arguments);
    });
  };
  EXPECT_THROW(prove(using_it("test/user", {"y"})), std::logic_error);
  EXPECT_THROW(prove(using_it("test/square", {})), std::logic_error);
  EXPECT_THROW(prove(using_it("test/square", {"x", "z"})), std::logic_error);
}

TEST(Contract, AHypothesisCannotSpeakOfAFunction) {
  z3::context context;
  Lemma lemma(context, Lemma::Role::theorem);
  const expr x = lemma.real("x", 1, 2, "a number");
  EXPECT_THROW(lemma.given(fn::ln(x) <= x), std::logic_error);
  EXPECT_THROW(lemma.real("y", fn::trunc(x, x), 2, "what a kernel gave"), std::logic_error);
  EXPECT_THROW(lemma.witness("s", x.get_sort(), 0, 1), std::logic_error);
}

TEST(Contract, AFalseAxiomIsFoundByEvaluation) {
  const StatedAxiom wrong{{"wrong", "ln(1 + x) >= x"}, [](Lemma& lemma) {
                            const expr x = lemma.real("x", 0, 1, "a number");
                            lemma.conclude(fn::ln(1 + x) >= x, "");
                          }};
  expect_failure(prove(user(1,
                            [=](Proof& proof, const expr& y) {
                              use_square(proof, y);
                              proof.use(wrong, {{"x", y}});
                            })),
                 "\"the axiom wrong\" is false");
}

// Z3 knows nothing of the root here, so it finds a model for a twin that is true.
TEST(Contract, ATwinMustBeFalseForTheRealFunctions) {
  expect_failure(prove({"test/root", "", "", "sqrt x <= 1", "QF_UFLRA",
                        [](Lemma& lemma) {
                          const expr x = lemma.real("x", 0, 1, "a number");
                          lemma.conclude(lemma.broken() ? fn::sqrt(x) <= 1 : x <= 1, "it is small");
                        }}),
                 "no random point confirms");
}

TEST(Obligations, EachIdStandsInTheSourceUpToItsSizes) {
  std::string sources;
  for (const auto& file :
       std::filesystem::recursive_directory_iterator(tests::source_dir() / "proofs")) {
    sources += file.is_regular_file() ? tests::read_file(file) : "";
  }
  const std::regex sizes("(-scalar|-portable|-avx2|-avx512|-from|-[0-9]+)+$");
  for (const Obligation& obligation : all_obligations(false)) {
    const std::string stem = std::regex_replace(obligation.id, sizes, "");
    EXPECT_NE(sources.find('"' + stem), std::string::npos) << obligation.id;
  }
}

TEST(Prove, OnlyAlsoProvesTheContractsThatItUses) {
  const tests::Finished proved = tests::Sandbox().run("taper prove --only lemma-14/error-8");
  EXPECT_TRUE(contains(proved.out, "proved lemma-14/residual-8"));
  EXPECT_TRUE(contains(proved.out, "2 proved"));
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

TEST(Prove, ExportedScriptsReplayInZ3AndAreStrictSmtLib) {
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
    const tests::Finished parsed =
        sandbox.run("cvc5 --strict-parsing --parse-only " + file.path().string());
    EXPECT_EQ(parsed.status, 0) << parsed.out << parsed.err;
    ++answers[status];
  }
  EXPECT_GT(answers["unsat"], 20);
  EXPECT_EQ(answers["sat"], 2 * answers["unsat"]);
}

}  // namespace
}  // namespace taper::proofs
