// LimbArithmetic and FixedLanes, but for `divide`. Each operation is held to the term that
// TermArithmetic makes of it for the kernel's proofs, in the range that those proofs keep to.
#include "taper/proofs/sampler/term_arithmetic.hpp"
#include "taper/proofs/word/bit_lemma.hpp"
#include "taper/proofs/word/fixed_point.hpp"
#include "taper/proofs/word/linear_lemma.hpp"
#include "taper/proofs/word/word.hpp"

namespace taper::proofs::word {
namespace {

using spec::Integer;
using spec::Interval;
using spec::pow2;

// The code's one result is the term that `meant` makes of its operands.
template <class Encoded = BitLemma>
void gives(Lemma& lemma, const Code& its_code,
           const std::function<expr(TermArithmetic&, const WordLemma&)>& meant) {
  Encoded code(lemma, its_code);
  auto arith = TermArithmetic::shipped(lemma.context(), its_code.call.kappa);
  const expr term = meant(arith, code);
  code.given(arith.in_range());
  code.conclude([=, value = fixed_point(its_code.form, its_code.call.kappa)](Results& results) {
    return std::vector<Formula>{{results.next(value).is(term), "the result is the operation's"}};
  });
}

int bits_of(int most) { return spec::bit_length(most); }

// Five words, scaled by 2^κ, of which a Value takes that many bits.
Layout wide(int kappa, int bits, bool is_signed) {
  return {.bits = kappa + bits, .point = kappa, .is_signed = is_signed, .least_words = 5};
}

Obligation integer(Form form, int kappa) {
  return {.id = "construction-2/word-integer",
          .statement = "integer(n) is n, for n below 2^11.",
          .state = [=](Lemma& lemma) {
            gives(lemma,
                  {form, {Operation::integer, kappa}, {{"n", {.bits = impl::integer_bits - 1}}}},
                  [](TermArithmetic&, const WordLemma& code) { return code["n"].value(); });
          }};
}

Obligation constant(Form form, int kappa) {
  return {.id = "construction-2/word-constant",
          .statement =
              "For any magnitude below 2^11 that the table gives, constant is that number with the "
              "constant's sign.",
          .state = [=](Lemma& lemma) {
            const Layout value = fixed_point(form, kappa);
            BitLemma code(lemma, {form,
                                  {Operation::constant, kappa},
                                  {{"m", wide(kappa, impl::integer_bits - 1, false)}}});
            code.conclude([=, m = code["m"].value()](Results& results) {
              return std::vector<Formula>{
                  {results.next(value).is(m), "a positive constant is its magnitude"},
                  {results.next(value).is(-m), "a negative one is its negative"}};
            });
          }};
}

Obligation from_words(Form form, int kappa) {
  return {
      .id = "construction-2/word-from-words",
      .statement =
          "Five words that hold a Value times 2^kappa, modulo 2^(kappa+12), become that Value.",
      .state = [=](Lemma& lemma) {
        gives(
            lemma,
            {form, {Operation::from_words, kappa}, {{"a", wide(kappa, impl::integer_bits, true)}}},
            [](TermArithmetic&, const WordLemma& code) { return code["a"].value(); });
      }};
}

Obligation to_words(Form form, int kappa) {
  return {.id = "construction-2/word-to-words",
          .statement =
              "A Value becomes five words that hold it times 2^kappa: modulo 2^320 from 64-bit "
              "words, and modulo 2^(kappa+12) from lanes.",
          .state = [=](Lemma& lemma) {
            BitLemma code(lemma,
                          {form, {Operation::to_words, kappa}, {{"a", fixed_point(form, kappa)}}});
            const Layout words =
                wide(kappa, form == Form::scalar ? 320 - kappa : impl::integer_bits, true);
            code.conclude([=, a = code["a"].value()](Results& results) {
              return std::vector<Formula>{{results.next(words).is(a), "the words hold the Value"}};
            });
          }};
}

Obligation input(Form form, int kappa) {
  return {.id = "construction-2/word-input",
          .statement = "An input of kappa/2 bits becomes that integer over 2^(kappa/2).",
          .state = [=](Lemma& lemma) {
            const Layout bits{.bits = kappa / 2, .point = kappa / 2, .least_words = 2};
            gives(lemma, {form, {Operation::input, kappa}, {{"u", bits}}},
                  [](TermArithmetic&, const WordLemma& code) { return code["u"].value(); });
          }};
}

Obligation sum(Form form, int kappa) {
  return {.id = "construction-2/word-add",
          .statement = "add(a, b) is a + b, wherever that is a Value.",
          .state = [=](Lemma& lemma) {
            const Layout value = fixed_point(form, kappa);
            gives<LinearLemma>(lemma, {form, {Operation::add, kappa}, {{"a", value}, {"b", value}}},
                               [](TermArithmetic& arith, const WordLemma& code) {
                                 return arith.add(code["a"].value(), code["b"].value());
                               });
          }};
}

Obligation difference(Form form, int kappa) {
  return {.id = "construction-2/word-sub",
          .statement = "sub(a, b) is a - b, wherever that is a Value.",
          .state = [=](Lemma& lemma) {
            const Layout value = fixed_point(form, kappa);
            gives<LinearLemma>(lemma, {form, {Operation::sub, kappa}, {{"a", value}, {"b", value}}},
                               [](TermArithmetic& arith, const WordLemma& code) {
                                 return arith.sub(code["a"].value(), code["b"].value());
                               });
          }};
}

// A lost low carry shows only where the product lies next to a multiple of 2^κ.
void steer_product(Point& point, std::mt19937_64& random, int kappa, int zeros) {
  if (random() % 2 == 0) {
    const Integer odd = (point[1] >> zeros) | 1;
    // The odd numbers modulo 2^κ form a group of order 2^(κ−1).
    const Integer inverse = powm(odd, pow2(kappa - 1) - 1, pow2(kappa));
    point = {spec::mod(inverse * (static_cast<int>(random() % 4) - 1), pow2(kappa)) << zeros,
             odd << zeros};
  }
}

Obligation product(Form form, int kappa) {
  return {
      .id = "construction-2/word-mul",
      .statement = "For b >= 0, mul(a, b) is ab truncated, wherever that is a Value.",
      .state = [=](Lemma& lemma) {
        const Layout value = fixed_point(form, kappa);
        LinearLemma code(
            lemma, {.form = form,
                    .call = {Operation::mul, kappa},
                    .operands = {{"a", value, Interval(-64, 64)}, {"b", value, Interval(0, 64)}},
                    .steer = [=](Point& point, std::mt19937_64& random) {
                      steer_product(point, random, kappa, value.zeros);
                    }});
        auto arith = TermArithmetic::shipped(lemma.context(), kappa);
        const expr product = arith.mul(code["a"].value(), code["b"].value());
        // The range's ends are on the grid, so the exact product is in it just if its truncation
        // is.
        code.given(replaced(arith.in_range(), product, product.arg(0)));
        code.conclude(
            [=](Results& results) {
              const Number result = results.next(value);
              return std::vector<Formula>{{result.is_truncation(product, result.steps()),
                                           "the result is the product, truncated"}};
            },
            [=, exact = code["a"].whole() * code["b"].whole()](Proof& proof, Results& results,
                                                               const Products&) {
              const Number result = results.next(value);
              const auto power = [&](int exponent) {
                return whole_number(exact.ctx(), pow2(exponent));
              };
              use_wraps(proof, result.whole() - power(value.zeros) * result.steps(), value.zeros);
              use_whole(proof, result.steps(), pow2(kappa + impl::integer_bits - 1));
              // For a negative a, the lanes add 2^(2 bits) too.
              use_wraps(proof, power(value.point) * result.whole() - exact,
                        value.bits + value.point, {0, -(1 << impl::integer_bits)});
            });
      }};
}

Obligation half(Form form, int kappa) {
  return {.id = "construction-2/word-half",
          .statement = "For t >= 0, half(t) is t/2 truncated.",
          .state = [=](Lemma& lemma) {
            gives(lemma, {form, {Operation::half, kappa}, {{"t", fixed_point(form, kappa)}}},
                  [](TermArithmetic& arith, const WordLemma& code) {
                    return arith.half(code["t"].value());
                  });
          }};
}

Obligation selection(Form form, int kappa) {
  return {.id = "construction-2/word-select",
          .statement = "select(is_zero(z), a, b) is a if z = 0, and otherwise b.",
          .state = [=](Lemma& lemma) {
            const Layout value = fixed_point(form, kappa);
            gives(
                lemma,
                {.form = form,
                 .call = {Operation::select, kappa},
                 .operands = {{"z", value}, {"a", value}, {"b", value}},
                 .steer = [](Point& point, std::mt19937_64& random) { point[0] *= random() % 2; }},
                [](TermArithmetic&, const WordLemma& code) {
                  return TermArithmetic::select(TermArithmetic::is_zero(code["z"].value()),
                                                code["a"].value(), code["b"].value());
                });
          }};
}

Obligation split_base2(Form form, int kappa) {
  return {.id = "construction-2/word-split-base2",
          .statement =
              "For u in [2^(-kappa/2), 1) with s leading zeros, split_base2(u) is s and u 2^s.",
          .state = [=](Lemma& lemma) {
            const Layout value = fixed_point(form, kappa);
            BitLemma code(lemma,
                          {form, {Operation::split_base2, kappa}, {{"u", value, Interval(0, 1)}}},
                          {0, bits_of(kappa / 2 - 1), Exponents::Order::up_from_high_bit});
            auto arith = TermArithmetic::shipped(lemma.context(), kappa);
            const auto split = arith.split_base2(code["u"].value());
            code.given(arith.in_range());
            code.conclude([=](Results& results) {
              const Number power = results.next(value);
              const expr zeros = split.power.arg(0);
              const expr s = floor_of(power.value());
              return std::vector<Formula>{
                  {is_value_of(zeros, s) && power.is(s), "the power counts the leading zeros"},
                  {results.next(value).is(replaced(split.fraction, zeros, s)),
                   "the fraction is u without them"}};
            });
          }};
}

// An Exponent holds 3 − e. It is largest at z = 2^(−κ/2).
int most_held(int kappa) { return 3 + (kappa / 2 + 1) / 2; }

Obligation split_base4(Form form, int kappa) {
  return {.id = "construction-2/word-split-base4",
          .statement =
              "For z in [2^(-kappa/2), 2^8) and e = floor(log4 z), split_base4(z) is e, held as 3 "
              "- e, and z / 4^e truncated.",
          .state = [=](Lemma& lemma) {
            const Layout value = fixed_point(form, kappa);
            BitLemma code(lemma,
                          {form, {Operation::split_base4, kappa}, {{"z", value, Interval(0, 256)}}},
                          {-6, bits_of(2 * most_held(kappa)), Exponents::Order::up_from_high_bit});
            auto arith = TermArithmetic::shipped(lemma.context(), kappa);
            const auto split = arith.split_base4(code["z"].value());
            code.given(arith.in_range());
            code.conclude([=](Results& results) {
              const expr held = results.next(one_word).whole();
              return std::vector<Formula>{
                  {is_value_of(split.power, 3 - held) && held <= most_held(kappa),
                   "the exponent is the logarithm's, and one that scale takes"},
                  {results.next(value).is(replaced(split.fraction, split.power, 3 - held)),
                   "the fraction is z over 4^e"}};
            });
          }};
}

Obligation scale(Form form, int kappa) {
  return {.id = "construction-2/word-scale",
          .statement =
              "For t in [1, 2] and any exponent e that split_base4 gives, scale(t, e) is t 2^e "
              "truncated.",
          .state = [=](Lemma& lemma) {
            const Layout value = fixed_point(form, kappa);
            BitLemma code(
                lemma,
                {form,
                 {Operation::scale, kappa},
                 {{"t", value, Interval(1, 2)}, {"held", one_word, Interval(0, most_held(kappa))}}},
                {3, bits_of(most_held(kappa)), Exponents::Order::down_from_low_bit});
            auto arith = TermArithmetic::shipped(lemma.context(), kappa);
            const expr e = 3 - code["held"].whole();
            const expr scaled = arith.scale(code["t"].value(), e);
            code.given(code["held"].whole() <= most_held(kappa));
            code.given(arith.in_range());
            code.conclude([=](Results& results) {
              return std::vector<Formula>{{results.next(value).is(scaled), "the result is t 2^e"}};
            });
          }};
}

}  // namespace

void add_arithmetic_at(Obligations& all, Form form, int kappa) {
  for (const auto obligation : {integer, constant, from_words, to_words, input, half, selection,
                                split_base2, split_base4, scale}) {
    add_on_bits(all, form, kappa, obligation(form, kappa));
  }
  for (const auto obligation : {sum, difference, product}) {
    add_linear(all, form, kappa, obligation(form, kappa));
  }
}

}  // namespace taper::proofs::word
