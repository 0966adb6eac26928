// SieveLanes and the marks. Each operation is held to the term that SieveArithmetic makes of it for
// the sieve's proofs, in the range that those proofs keep to.
#include <fmt/format.h>

#include "taper/impl/sampler/sieve/plan.hpp"
#include "taper/proofs/sampler/fast/short_arithmetic.hpp"
#include "taper/proofs/sampler/ideal.hpp"
#include "taper/proofs/sampler/sieve/sieve_arithmetic.hpp"
#include "taper/proofs/word/bit_lemma.hpp"
#include "taper/proofs/word/linear_lemma.hpp"
#include "taper/proofs/word/word.hpp"

namespace taper::proofs::word {
namespace {

using spec::Interval;
using spec::pow2;
using spec::Rational;

namespace sieve = impl::sieve;

constexpr Layout value{.bits = 32, .limb_bits = 32, .point = 32};
constexpr Layout half_word{.bits = 32, .limb_bits = 32};
constexpr Layout signed_half{.bits = 32, .limb_bits = 32, .is_signed = true};
constexpr Layout input{.bits = 128, .limb_bits = 32, .point = 128};

Obligation product(Form form) {
  return {.id = "construction-2/word-sieve-mul",
          .statement = "mul(a, b) is ab, truncated.",
          .state = [=](Lemma& lemma) {
            LinearLemma code(lemma, {form, {Operation::sieve_mul}, {{"a", value}, {"b", value}}});
            const expr meant =
                SieveArithmetic::shipped(lemma.context()).mul(code["a"].value(), code["b"].value());
            code.conclude([=](Results& results) {
              const Number result = results.next(value);
              return std::vector<Formula>{{result.is_truncation(meant, result.steps()),
                                           "the result is the product, truncated"}};
            });
          }};
}

Obligation sums(Form form) {
  return {.id = "construction-2/word-sieve-sums",
          .statement =
              "add, sub and mul_add are exact wherever the result is a Value, the last with mul's "
              "product; and constant keeps its number.",
          .state = [=](Lemma& lemma) {
            BitLemma code(
                lemma, {form, {Operation::sieve_sums}, {{"a", value}, {"b", value}, {"c", value}}});
            code.conclude([a = code["a"].value(), b = code["b"].value(),
                           c = code["c"].value()](Results& results) {
              const auto gives = [&](const auto& operation) {
                auto arith = SieveArithmetic::shipped(a.ctx());
                const expr meant = operation(arith);
                return z3::implies(arith.in_range(), results.next(value).is(meant));
              };
              const expr sum = gives([&](auto& arith) { return arith.add(a, b); });
              const expr difference = gives([&](auto& arith) { return arith.sub(a, b); });
              const expr product = results.next(value).value();
              const expr both = gives([&](auto& arith) { return arith.mul_add(c, a, b); });
              return std::vector<Formula>{
                  {sum, "the sum is exact"},
                  {difference, "so is the difference"},
                  {replaced(both, SieveArithmetic::shipped(a.ctx()).mul(a, b), product),
                   "mul_add has mul's product"},
                  {results.next(value).is(c), "a constant is its number"}};
            });
          }};
}

Obligation look_up(Form form) {
  return {.id = "construction-2/word-sieve-look-up",
          .statement = "For m in [1/2, 1), look_up(m) is the entry floor(16m) - 8, in both tables.",
          .state = [=](Lemma& lemma) {
            BitLemma code(
                lemma,
                {form, {Operation::sieve_look_up}, {{"m", value, Interval(Rational(1) / 2, 1)}}});
            auto arith = SieveArithmetic::shipped(lemma.context());
            const expr step = arith.look_up<sieve::steps>(code["m"].value());
            const expr log = arith.look_up<sieve::log_of_steps>(code["m"].value());
            code.given(arith.in_range());
            code.conclude([=](Results& results) {
              return std::vector<Formula>{
                  {results.next(value).is(step), "the step is its interval's"},
                  {results.next(value).is(log), "so is its logarithm"}};
            });
          }};
}

Obligation split_unit(Form form) {
  return {.id = "construction-2/word-sieve-split-unit",
          .statement =
              "For an input u >= 2^-24 with s leading zeros, split_unit(u) is s/32 and u 2^s, "
              "truncated.",
          .state = [=](Lemma& lemma) {
            const auto steer = [](Point& point, std::mt19937_64& random) {
              point[0] = (point[0] | pow2(127)) >> random() % 24;
            };
            BitLemma code(lemma, {form, {Operation::sieve_split_unit}, {{"u", input}}, steer},
                          {0, 5});
            auto arith = SieveArithmetic::shipped(lemma.context());
            const sieve::Unit<expr> unit = arith.split_unit(code["u"].value());
            const expr zeros = fn::leading_zeros(code["u"].value());
            code.given(arith.in_range());
            code.conclude([=](Results& results) {
              const Number shift = results.next(value);
              const expr s = floor_of(32 * shift.value());
              return std::vector<Formula>{
                  {is_value_of(zeros, s) && shift.is(replaced(unit.shift, zeros, s)),
                   "the shift counts the leading zeros"},
                  {results.next(value).is(replaced(unit.fraction, zeros, s)),
                   "the fraction is u without them"}};
            });
          }};
}

Obligation fold(Form form) {
  return {.id = "construction-2/word-sieve-fold",
          .statement =
              "For every input u, fold(u) is 4u mod 1, truncated, and mirrored in the second and "
              "fourth quarters.",
          .state = [=](Lemma& lemma) {
            BitLemma code(lemma, {form, {Operation::sieve_fold}, {{"u", input}}});
            const expr meant = SieveArithmetic::shipped(lemma.context()).fold(code["u"].value());
            code.conclude([=](Results& results) {
              return std::vector<Formula>{{results.next(value).is(meant), "the angle is folded"}};
            });
          }};
}

// Most upper bounds are put next to the square of a half-integer.
void steer_to_boundary(Point& point, std::mt19937_64& random, int root_bits) {
  const spec::Integer odd = 2 * (random() % (3 << (root_bits - 2))) + 1;
  const spec::Integer square = (odd * odd) << (30 - 2 * root_bits);
  point[3] = random() % 64;
  const std::array<spec::Integer, 5> choices = {square - 1, square, square + point[3] - 1,
                                                square + point[3], point[2] * 3 / 4};
  point[2] = choices.at(random() % choices.size());
}

Obligation decide(Form form, int root_bits) {
  return {
      .id = "construction-2/word-sieve-decide",
      .statement =
          "decide gives the largest n whose (n - 1/2)^2 is at most the scaled upper bound, or "
          "0, negated for u2 in [1/4, 3/4). It is in doubt just if that square is above the "
          "lower bound, or u1 < 2^-24; the second holds whatever the bounds are.",
      .state = [=](Lemma& lemma) {
        BitLemma code(
            lemma, {.form = form,
                    .call = {.operation = Operation::sieve_decide, .bits = root_bits},
                    .operands = {{"u1", input}, {"u2", input}, {"upper", value}, {"width", value}},
                    .steer = [=](Point& point, std::mt19937_64& random) {
                      steer_to_boundary(point, random, root_bits);
                    }});
        code.conclude([=, u1 = code["u1"].value(), u2 = code["u2"].value(),
                       upper = code["upper"].value(),
                       width = code["width"].value()](Results& results) {
          const Number sample = results.next(signed_half);
          const Number mask = results.next(signed_half);
          // Its few bits keep the squares small.
          const expr n = z3::mod(with_sign_of_cosine(u2, sample.whole()), 1 << root_bits);
          const Rational scale = pow2(2 * root_bits);
          const SieveVerdict verdict{z3::to_real(n), scale * upper, scale * width};
          const expr is_small = u1 < numeral(u1.ctx(), least_sifted());
          const expr in_range = 5 * upper <= 4 && width <= numeral(u1.ctx(), sieve_units(64));
          const expr zero = u1.ctx().int_val(0);
          return std::vector<Formula>{
              {z3::implies(in_range, sample.is(with_sign_of_cosine(u2, n)) && verdict.has_root()),
               "the sample is the root, with the cosine's sign"},
              {z3::implies(
                   in_range || is_small,
                   mask.is(z3::ite(is_small || verdict.is_near_boundary(), zero - 1, zero))),
               "the mask is set just if it is in doubt"}};
        });
      }};
}

Obligation mark(Form form) {
  return {
      .id = "construction-2/word-sieve-mark",
      .statement =
          "marked gives the sample, or if it is in doubt the next mark, which then goes up by 1.",
      .state = [=](Lemma& lemma) {
        BitLemma code(lemma,
                      {form,
                       {Operation::sieve_mark},
                       {{"sample", half_word}, {"doubt", {.bits = 1}}, {"next", {.bits = 31}}}});
        code.conclude([sample = code["sample"].whole(), doubt = code["doubt"].whole(),
                       next = code["next"].whole()](Results& results) {
          return std::vector<Formula>{
              {results.next(half_word).is(z3::ite(doubt == 1, next, sample)), "the word is right"},
              {results.next(half_word).is(next + doubt), "the mark counts the doubts"}};
        });
      }};
}

Obligation finish(Form form) {
  return {
      .id = "construction-2/word-sieve-finish",
      .statement =
          "For a sample and a bound below 2^30 in size, bounded gives 0 beyond the bound. For "
          "2|n| < q <= 2^64, residue gives n mod q.",
      .state = [=](Lemma& lemma) {
        const auto steer = [](Point& point, std::mt19937_64&) { point[3] = point[2] < 0 ? 1 : 0; };
        BitLemma code(lemma, {form,
                              {Operation::sieve_finish},
                              {{"sample", signed_half, Interval(1 - pow2(30), pow2(30) - 1)},
                               {"bound", {.bits = 30}},
                               {"n", signed_word, Interval(-pow2(30), pow2(30))},
                               {"negative", {.bits = 1}},
                               {"q", one_word}},
                              steer});
        const expr n = code["n"].whole();
        const expr q =
            z3::ite(code["q"].whole() == 0, whole_number(n.ctx(), pow2(64)), code["q"].whole());
        code.given(between(1 - pow2(30), code["sample"].value(), pow2(30) - 1) &&
                   (code["negative"].whole() == 1) == (n < 0));
        code.conclude([=, meant = ideal::signed_within_bound(
                              code["sample"].whole(), code["bound"].whole())](Results& results) {
          return std::vector<Formula>{
              {results.next(signed_half).is(meant), "a sample beyond the bound becomes 0"},
              {z3::implies(2 * n < q && -2 * n < q,
                           results.next(one_word).is(z3::ite(n < 0, n + q, n))),
               "the residue is n mod q"}};
        });
      }};
}

}  // namespace

void add_sieve_lanes(Obligations& all) {
  for (const Form form : {Form::portable, Form::avx2, Form::avx512}) {
    add_linear(all, form, std::nullopt, product(form));
    for (const auto obligation : {sums, look_up, split_unit, fold, mark, finish}) {
      add_on_bits(all, form, std::nullopt, obligation(form));
    }
    for (int bits = sieve::least_root_bits; bits <= sieve::most_root_bits; ++bits) {
      add_on_bits(all, form, std::nullopt, decide(form, bits));
      all.back().id += fmt::format("-{}", 1 << bits);
    }
  }
}

}  // namespace taper::proofs::word
