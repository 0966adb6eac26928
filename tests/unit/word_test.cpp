// The trusted parts of the word proofs: the recorder, the two encoders and the definitions.
#include "taper/proofs/word/word.hpp"

#include "taper/params/sampler.hpp"
#include "taper/proofs/proofs.hpp"
#include "taper/proofs/solver/evaluator.hpp"
#include "taper/proofs/word/bit_encoder.hpp"
#include "taper/proofs/word/bit_lemma.hpp"
#include "taper/proofs/word/fixed_point.hpp"
#include "taper/proofs/word/linear_lemma.hpp"
#include "taper/tests/support.hpp"

namespace taper::proofs::word {
namespace {

using spec::Rational;
using spec::rational_pow2;
using tests::contains;

class AtKappa : public testing::TestWithParam<int> {};

// A property test of the real code too, as each result is held to its contract.
TEST_P(AtKappa, TheRealCodeItsTraceAndItsTermsAgreeOnHardOperands) {
  int tried = 0;
  for (const Obligation& obligation : all_obligations(false, GetParam())) {
    const bool has_kappa = obligation.parameters.starts_with("word code, kappa");
    if (has_kappa || (obligation.parameters == "word code" && GetParam() == 128)) {
      z3::context context;
      const Outcome outcome = spot_check(Proof(context, obligation, Lemma::Role::theorem), 100);
      EXPECT_TRUE(outcome.passed) << obligation.id << ": " << outcome.detail;
      tried += outcome.detail.find("the real code") != std::string::npos ? 1 : 0;
    }
  }
  EXPECT_GE(tried, 32);  // The scalar and the portable form run everywhere.
}
INSTANTIATE_TEST_SUITE_P(Words, AtKappa, testing::Values(min_kappa, 128, max_kappa));

// Any operations, on words of either width. Products and bits of two unknowns are rare, as in real
// code.
Trace draw_program(std::mt19937_64& random, bool is_linear) {
  Trace trace;
  for (std::size_t i = 0; i < 3; ++i) {
    trace.inputs.push_back(trace.add({.kind = Kind::input, .number = i}));
  }
  std::vector<NodeId> words = trace.inputs;
  const auto any = [&] { return words[random() % words.size()]; };
  const auto apply_to = [&](Kind kind, NodeId a, NodeId b, int width = 64) {
    return trace.add({kind, width, a, b});
  };
  while (words.size() < 12) {
    const NodeId a = any();
    const NodeId b = any();
    const NodeId count = is_linear || random() % 2 == 0
                             ? trace.constant(random() % 64)
                             : apply_to(Kind::bit_and, b, trace.constant(63));
    const auto length = static_cast<int>(random() % 65);
    const NodeId run = trace.constant((ones(length) << (random() % 64)) & ones(64));
    const NodeId mask =
        apply_to(Kind::sub, 0, apply_to(Kind::shift_right, any(), trace.constant(63)));
    const Kind any_kind =
        std::array{Kind::add, Kind::sub, Kind::mul, Kind::bit_and, Kind::bit_or, Kind::bit_xor}.at(
            random() % 6);
    const std::array choices = {
        apply_to(Kind::add, a, b),
        apply_to(Kind::sub, a, b),
        apply_to(any_kind, a, run),
        apply_to(any_kind, run, a),
        apply_to(any_kind, a, mask),
        apply_to(any_kind, a, b),
        apply_to(Kind::shift_left, a, count),
        apply_to(Kind::shift_right, a, count),
        apply_to(Kind::shift_right, apply_to(any_kind, a, b, 128), trace.constant(64), 128),
        apply_to(Kind::bit_xor, a, apply_to(Kind::bit_and, mask, apply_to(Kind::bit_xor, b, a))),
        is_linear ? mask : apply_to(Kind::equal, a, b),
        is_linear ? run : apply_to(Kind::leading_zeros, a, 0)};
    words.push_back(choices.at(random() % choices.size()));
  }
  trace.outputs = words;
  return trace;
}

TEST(WordEncoders, GiveTheValuesOfAnyProgram) {
  std::mt19937_64 random(1);
  z3::context context;
  for (int program = 0; program < 300; ++program) {
    const bool is_linear = program % 2 == 0;
    const Trace trace = draw_program(random, is_linear);
    const Code any_words{Form::scalar, {}, {{"a", one_word}, {"b", one_word}, {"c", one_word}}};
    const Words operands = any_words.words_of(any_words.draw(random));
    LinearEncoder encoder(context, trace);
    std::vector<expr> bits;
    for (std::size_t i = 0; i < operands.size(); ++i) {
      encoder.set(trace.inputs[i], context.int_val(operands[i]), 0, 64);
      bits.push_back(context.bv_val(operands[i], 64));
    }
    const std::vector<expr> on_bits = on_bit_vectors(trace, bits).results;
    const Words wanted = trace.run(operands);
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      const expr term = is_linear ? encoder.term_of(trace.outputs[i]) : on_bits[i];
      ASSERT_EQ(term.simplify().get_numeral_uint64(), wanted[i])
          << "program " << program << ", word " << i;
    }
  }
}

TEST(WordDefinitions, AreThoseOfTheFunctionsThatTheKernelsProofsEvaluate) {
  z3::context context;
  const auto holds = [](const expr& formula, Exponents::Order order) {
    const int base = order == Exponents::Order::down_from_low_bit ? 40 : -40;
    return in_bit_vectors(as_conclusion(formula, {base, 7, order})).simplify().is_true();
  };
  for (const auto order : {Exponents::Order::up_from_high_bit, Exponents::Order::up_from_low_bit,
                           Exponents::Order::down_from_low_bit}) {
    for (const int numerator :
         {1, 2, 3, 255, 256, 511, 512, 991, 992, 993, 1008, 1009, 1016, 1023}) {
      const expr x = numeral(context, numerator * rational_pow2(-10));
      for (const expr& logarithm : {fn::leading_zeros(x), fn::floor_log4(x), fn::boost(x)}) {
        const Rational wanted = Evaluator()(logarithm).value_or(Rational(99)).lo;
        for (int value = -6; value <= 10; ++value) {
          EXPECT_EQ(holds(is_value_of(logarithm, context.int_val(value)), order), value == wanted)
              << logarithm << value;
        }
      }
      const expr cut =
          fn::trunc(-x * fn::pow2(context.int_val(-2)), numeral(context, rational_pow2(-5)));
      EXPECT_TRUE(holds(cut == numeral(context, Evaluator()(cut).value_or(Rational(99)).lo), order))
          << cut;
    }
  }
}

// The false claim that `mul` rounds up, or that `half` is exact.
Outcome prove_a_false_claim(Operation operation) {
  const auto state = [=](Lemma& lemma) {
    const Layout value = fixed_point(Form::portable, 64);
    const auto is_at_least = [=](const expr& least) {
      return [=](Results& results) {
        return std::vector<Formula>{{results.next(value).value() >= least, "nothing is lost"}};
      };
    };
    if (operation == Operation::half) {
      BitLemma code(lemma, {Form::portable, {operation, 64}, {{"t", value}}});
      code.given(code["t"].value() >= 0);
      code.conclude(is_at_least(code["t"].value() / 2));
    } else {
      LinearLemma code(lemma,
                       {Form::portable,
                        {operation, 64},
                        {{"a", value, spec::Interval(0, 1)}, {"b", value, spec::Interval(0, 1)}}});
      code.given(between(0, code["a"].value(), 1) && between(0, code["b"].value(), 1));
      code.conclude(is_at_least(code["a"].value() * code["b"].value()));
    }
  };
  Obligations all;
  add_products(all);
  (operation == Operation::half ? add_on_bits : add_linear)(
      all, Form::portable, 64, {.id = "test/word", .statement = "", .state = state});
  return prove(all.back());
}

TEST(WordLemma, ACounterexampleIsShownAsOperandsAndReplayed) {
  for (const Operation operation : {Operation::half, Operation::mul}) {
    const Outcome outcome = prove_a_false_claim(operation);
    EXPECT_FALSE(outcome.passed);
    EXPECT_TRUE(
        contains(outcome.detail, operation == Operation::half ? "\n  t = {0x" : "\n  b = {0x"));
    EXPECT_TRUE(contains(outcome.detail, "Replayed on the real code, it gives {0x"));
  }
}

}  // namespace
}  // namespace taper::proofs::word
