// The reduction modulo any q from 2 to 2^64, and the bound of Definition 20.
#include "taper/proofs/sampler/ideal.hpp"
#include "taper/proofs/word/linear_lemma.hpp"
#include "taper/proofs/word/word.hpp"

namespace taper::proofs::word {
namespace {

using spec::Integer;
using spec::Interval;
using spec::pow2;
using spec::Rational;
using spec::rational_pow2;

constexpr Layout two_words{.bits = 128};
constexpr Layout signed_two_words{.bits = 128, .is_signed = true};
constexpr Layout three_words{.bits = 192};

Operand modulus() { return {"q", two_words, Interval(2, pow2(64))}; }
// A Gaussian is below 2^11 and σ at most 2^60, so a larger bound is cut to this.
Operand bound() { return {"bound", two_words, Interval(0, pow2(72))}; }

// `multiples` of q are added to the operand n before its quotient is estimated.
void reduces(Lemma& lemma, Operation operation, const Layout& layout, const Interval& range,
             const Integer& multiples) {
  LinearLemma code(
      lemma, {.form = Form::scalar,
              .call = {operation},
              .operands = {modulus(), {"m", {.bits = 192, .point = 192}}, {"n", layout, range}},
              .steer = [](Point& point, std::mt19937_64& random) {
                point[1] = pow2(192) / point[0];
                if (random() % 2 == 0) {
                  point[2] = point[2] / point[0] * point[0] - random() % 2;
                }
              }});
  const expr q = code["q"].value();
  const expr m = code["m"].value();
  const expr n = code["n"].value();
  const Rational unit = rational_pow2(-192);
  code.given(between(2, q, pow2(64)) && 1 - unit * q < m * q && m * q <= 1 &&
             between(range.lo, n, range.hi));
  code.conclude(
      [=](Results& results) {
        const expr r = results.next(one_word).value();
        const expr rest = n + Rational(multiples) * q - results.next(three_words).value() * q;
        return std::vector<Formula>{{0 <= r && r < q, "the result is below q"},
                                    {r == rest || r == rest - q, "it is n less a multiple of q"}};
      },
      [=, top_of_q = code["q"].words()[1]](Proof& proof, Results& results,
                                           const Products& products) {
        results.next(one_word);
        const expr k = results.next(three_words).value();
        // The first nine products are those of n's three words with m's.
        expr estimated = q.ctx().real_val(0);
        for (int word = 0; word < 3; ++word) {
          estimated =
              estimated + rational_pow2(64 * word) * z3::to_real(products.at(3UL * word).left);
        }
        proof.use("construction-2/word-barrett",
                  {{"q", q}, {"epsilon", unit}, {"m", m}, {"n", estimated}, {"k", k}});
        const Number rest = results.next(two_words);
        use_wraps(proof, rest.value() - (estimated - k * q), 128);
        use_whole(proof, rest.words()[1], 1);
        use_whole(proof, top_of_q, 1);
      });
}

Obligation reduce() {
  return {.id = "construction-2/word-reduce",
          .statement =
              "For every q from 2 to 2^64, with m = floor(2^192 / q), and every n in [0, 2^191): "
              "reduce(n) is n mod q.",
          .state = [](Lemma& lemma) {
            reduces(lemma, Operation::reduce, three_words, {0, pow2(191) - 1}, 0);
          }};
}

Obligation reduce_signed() {
  return {.id = "construction-2/word-reduce-signed",
          .statement =
              "For the same q and m, and every n in [-2^126, 2^126]: the kernel's reduce(n) is n "
              "mod q.",
          .state = [](Lemma& lemma) {
            reduces(lemma, Operation::reduce_signed, signed_two_words, {-pow2(126), pow2(126)},
                    pow2(125));
          }};
}

Obligation bounded() {
  return {
      .id = "construction-2/word-reduce-bound",
      .statement =
          "For every q up to 2^64, B up to 2^72 and residue v: zero_if(is_beyond_bound(v), v) "
          "is 0 if v and q - v both exceed B, and otherwise v.",
      .state = [](Lemma& lemma) {
        LinearLemma code(
            lemma, {.form = Form::scalar,
                    .call = {Operation::bound},
                    .operands = {bound(), modulus(), {"v", one_word}},
                    .steer = [](Point& point, std::mt19937_64& random) {
                      point[2] %= point[1];
                      point[0] = std::max<Integer>(
                          0, std::min<Integer>(point[2], point[1] - point[2]) + 1 - random() % 4);
                    }});
        const expr q = code["q"].whole();
        const expr v = code["v"].whole();
        code.given(between(2, code["q"].value(), pow2(64)) && v < q &&
                   between(0, code["bound"].value(), pow2(72)));
        code.conclude([kept = ideal::within_bound(v, q, code["bound"].whole())](Results& results) {
          return std::vector<Formula>{
              {results.next(one_word).is(kept), "a residue beyond the bound becomes 0"}};
        });
      }};
}

Obligation bounded_signed() {
  return {.id = "construction-2/word-reduce-bound-signed",
          .statement =
              "For every B up to 2^72 and n in [-2^126, 2^126]: bound_signed(n) is 0 if |n| > B, "
              "and otherwise n.",
          .state = [](Lemma& lemma) {
            LinearLemma code(lemma,
                             {Form::scalar,
                              {Operation::bound_signed},
                              {bound(), {"n", signed_two_words, Interval(-pow2(73), pow2(73))}}});
            const expr b = code["bound"].value();
            const expr n = code["n"].value();
            code.given(between(0, b, pow2(72)) && between(-pow2(126), n, pow2(126)));
            code.conclude([=](Results& results) {
              return std::vector<Formula>{
                  {results.next(signed_two_words).is(ideal::signed_within_bound(n, b)),
                   "a sample beyond the bound becomes 0"}};
            });
          }};
}

Obligation short_bounded() {
  return {
      .id = "construction-2/word-reduce-short",
      .statement =
          "For a sample n and a bound B below 2^62 in size, the fast engine's widened(n) is n, "
          "and its bounded(n) is 0 if |n| > B, and otherwise n. If 2|n| < q <= 2^64, its "
          "bounded_residue(n) is n mod q under that bound.",
      .state = [](Lemma& lemma) {
        LinearLemma code(lemma, {Form::scalar,
                                 {Operation::short_bound},
                                 {{"bound", {.bits = 62}},
                                  {"q", one_word},
                                  {"n", signed_word, Interval(-pow2(62), pow2(62))}}});
        z3::context& context = lemma.context();
        const expr b = code["bound"].whole();
        const expr n = code["n"].whole();
        const expr q =
            z3::ite(code["q"].whole() == 0, whole_number(context, pow2(64)), code["q"].whole());
        code.given(between(1 - pow2(62), code["n"].value(), pow2(62) - 1));
        code.conclude([=](Results& results) {
          return std::vector<Formula>{
              {results.next(signed_two_words).is(n), "the widened sample is the same number"},
              {results.next(signed_word).is(ideal::signed_within_bound(n, b)),
               "a sample beyond the bound becomes 0"},
              {z3::implies(2 * n < q && -2 * n < q, results.next(one_word).is(ideal::within_bound(
                                                        z3::ite(n < 0, n + q, n), q, b))),
               "the residue is the bounded one"}};
        });
      }};
}

}  // namespace

void add_modulus(Obligations& all) {
  for (const auto obligation : {reduce, reduce_signed, bounded, bounded_signed, short_bounded}) {
    add_linear(all, Form::scalar, std::nullopt, obligation());
  }
}

}  // namespace taper::proofs::word
