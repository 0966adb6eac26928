// FractionLanes. Each operation is held to the term that ShortArithmetic makes of it for the short
// path's proofs, in the range that those proofs keep to.
#include <fmt/format.h>

#include "taper/proofs/sampler/fast/short_arithmetic.hpp"
#include "taper/proofs/solver/axioms.hpp"
#include "taper/proofs/word/bit_lemma.hpp"
#include "taper/proofs/word/linear_lemma.hpp"
#include "taper/proofs/word/word.hpp"

namespace taper::proofs::word {
namespace {

using spec::Interval;
using spec::pow2;
using spec::Rational;

namespace fast = impl::fast;

// The fewest limbs that hold 84 bits, all of them after the point.
Layout fraction(Form form) {
  const int limb_bits = limb_bits_of(form);
  const int bits = (fast::fraction_bits + limb_bits - 1) / limb_bits * limb_bits;
  return {.bits = bits, .limb_bits = limb_bits, .point = bits};
}
constexpr Layout input{.bits = 64, .point = 64};

// The code's first result is the term that `meant` makes of its operands.
void gives(Lemma& lemma, const Code& its_code,
           const std::function<expr(ShortArithmetic&, const BitLemma&)>& meant,
           const Exponents& exponents = {}) {
  BitLemma code(lemma, its_code, exponents);
  auto arith = ShortArithmetic::shipped(lemma.context());
  const expr term = meant(arith, code);
  code.given(arith.in_range());
  code.conclude([=, value = fraction(its_code.form)](Results& results) {
    return std::vector<Formula>{{results.next(value).is(term), "the result is the operation's"}};
  });
}

Obligation constant(Form form) {
  return {.id = "construction-2/word-short-constant",
          .statement = "For every c below 2^84, constant(c) is c / 2^84.",
          .state = [=](Lemma& lemma) {
            gives(lemma,
                  {form,
                   {Operation::short_constant},
                   {{"c", {.bits = fast::fraction_bits, .point = fast::fraction_bits}}}},
                  [](ShortArithmetic&, const BitLemma& code) { return code["c"].value(); });
          }};
}

Obligation sum(Form form) {
  return {.id = "construction-2/word-short-add",
          .statement = "add(a, b) is a + b, wherever that is below 1.",
          .state = [=](Lemma& lemma) {
            gives(lemma,
                  {form, {Operation::short_add}, {{"a", fraction(form)}, {"b", fraction(form)}}},
                  [](ShortArithmetic& arith, const BitLemma& code) {
                    return arith.add(code["a"].value(), code["b"].value());
                  });
          }};
}

Obligation product(Form form) {
  return {.id = "construction-2/word-short-mul",
          .statement =
              "mul(a, b) is all that the axiom short-product says: not negative, and at most 2^-82 "
              "below ab.",
          .state = [=](Lemma& lemma) {
            const Layout value = fraction(form);
            LinearLemma code(lemma, {form, {Operation::short_mul}, {{"a", value}, {"b", value}}});
            Lemma axiom(lemma.context(), Lemma::Role::axiom);
            axioms::short_product().state(axiom);
            const expr a = axiom.variables().at(0).symbol;
            const expr b = axiom.variables().at(1).symbol;
            code.conclude(
                [=, said = axiom.conclusions().at(0).formula, left = code["a"].value(),
                 right = code["b"].value()](Results& results) {
                  const Number result = results.next(value);
                  const expr of_result = replaced(said, fn::short_product(a, b), result.value());
                  return std::vector<Formula>{
                      {result.is_well_formed() && replaced(replaced(of_result, a, left), b, right),
                       "the product is just short"}};
                },
                [=, left = code["a"].words(), right = code["b"].words()](Proof& proof, Results&,
                                                                         const Products&) {
                  // The code leaves the lowest products out.
                  const Rational most = pow2(value.limb_bits) - 1;
                  for (const expr& x : left) {
                    for (const expr& y : right) {
                      proof.use("construction-2/word-product",
                                {{"x", x}, {"x_most", most}, {"y", y}, {"y_most", most}});
                    }
                  }
                });
          }};
}

// The proofs take `short_product` to be one function, whatever it is added to. It is the code's
// `mul`.
void sums_a_product(Lemma& lemma, Form form, Operation operation) {
  const Layout value = fraction(form);
  LinearLemma code(lemma, {form, {operation}, {{"a", value}, {"b", value}, {"c", value}}});
  auto arith = ShortArithmetic::shipped(lemma.context());
  const expr a = code["a"].value();
  const expr b = code["b"].value();
  const expr c = code["c"].value();
  const expr meant =
      operation == Operation::short_mul_add ? arith.mul_add(c, a, b) : arith.mul_sub(c, a, b);
  code.conclude([=](Results& results) {
    const expr claim = z3::implies(arith.in_range(), results.next(value).is(meant));
    return std::vector<Formula>{
        {replaced(claim, fn::short_product(a, b), results.next(value).value()),
         "the result has mul's product"}};
  });
}

Obligation product_added(Form form) {
  return {.id = "construction-2/word-short-mul-add",
          .statement = "mul_add(c, a, b) is exactly c + mul(a, b), wherever that is below 1.",
          .state = [=](Lemma& lemma) { sums_a_product(lemma, form, Operation::short_mul_add); }};
}

Obligation product_taken(Form form) {
  return {.id = "construction-2/word-short-mul-sub",
          .statement = "mul_sub(c, a, b) is exactly c - mul(a, b), wherever that is not negative.",
          .state = [=](Lemma& lemma) { sums_a_product(lemma, form, Operation::short_mul_sub); }};
}

Obligation one_minus(Form form) {
  return {.id = "construction-2/word-short-one-minus",
          .statement = "For a > 0, one_minus(a) is 1 - a.",
          .state = [=](Lemma& lemma) {
            gives(lemma, {form, {Operation::short_one_minus}, {{"a", fraction(form)}}},
                  [](ShortArithmetic& arith, const BitLemma& code) {
                    return arith.one_minus(code["a"].value());
                  });
          }};
}

Obligation look_up(Form form) {
  return {.id = "construction-2/word-short-look-up",
          .statement =
              "For m in [1/2, 1), look_up(interval_of(m)) is the entry floor(32m) - 16, in each of "
              "the three tables.",
          .state = [=](Lemma& lemma) {
            const Layout value = fraction(form);
            BitLemma code(
                lemma,
                {form, {Operation::short_look_up}, {{"m", value, Interval(Rational(1) / 2, 1)}}});
            auto arith = ShortArithmetic::shipped(lemma.context());
            const expr index = arith.interval_of(code["m"].value());
            code.given(arith.in_range());
            code.conclude([=](Results& results) {
              return std::vector<Formula>{
                  {results.next(value).is(arith.look_up<fast::steps>(index)),
                   "the step is its interval's"},
                  {results.next(value).is(arith.look_up<fast::log_of_steps>(index)),
                   "so is its logarithm"},
                  {results.next(value).is(arith.look_up<fast::root_of_steps>(index)),
                   "so is its root"}};
            });
          }};
}

Obligation split_unit(Form form) {
  return {.id = "construction-2/word-short-split-unit",
          .statement =
              "For an input u > 0 with s leading zeros, split_unit(u) is s/64, u 2^s, and the "
              "least b >= 0 with (1 - u) 2^b >= 1/64.",
          .state = [=](Lemma& lemma) {
            const Layout value = fraction(form);
            BitLemma code(lemma, {form, {Operation::short_split_unit}, {{"u", input}}}, {0, 6});
            auto arith = ShortArithmetic::shipped(lemma.context());
            const ShortArithmetic::Unit unit = arith.split_unit(code["u"].value());
            const expr zeros = fn::leading_zeros(code["u"].value());
            code.given(arith.in_range());
            code.conclude([=](Results& results) {
              const Number shift = results.next(value);
              const expr s = floor_of(64 * shift.value());
              return std::vector<Formula>{
                  {is_value_of(zeros, s) && shift.is(replaced(unit.shift, zeros, s)),
                   "the shift counts the leading zeros"},
                  {results.next(value).is(replaced(unit.fraction, zeros, s)),
                   "the fraction is u without them"},
                  {is_value_of(unit.boost.whole, results.next(one_word).whole()),
                   "the boost is the least that is enough"}};
            });
          }};
}

Obligation boosted(Form form) {
  return {.id = "construction-2/word-short-boosted",
          .statement =
              "For a boost b below 64, boosted(r) is r 2^b wherever that is below 1: for any r if "
              "b = 0, and otherwise for r = 1 - u.",
          .state = [=](Lemma& lemma) {
            const Layout value = fraction(form);
            const auto steer = [=](Point& point, std::mt19937_64& random) {
              point[1] = random() % 2 * (random() % 64);
              const spec::Integer rest = (point[0] >> point[1].convert_to<int>()) | 1;
              point = {pow2(64) - rest, point[1],
                       point[1] == 0 ? point[2] : rest << (value.point - 64)};
            };
            gives(lemma,
                  {form,
                   {Operation::short_boosted},
                   {{"u", input}, {"b", {.bits = 6}}, {"r", value}},
                   steer},
                  [&](ShortArithmetic& arith, const BitLemma& code) {
                    return arith.boosted(code["r"].value(),
                                         {lemma.number(0), code["u"].value(), {code["b"].whole()}});
                  },
                  {0, 6});
          }};
}

Obligation fold(Form form) {
  return {.id = "construction-2/word-short-fold",
          .statement = "For every input u, fold(u) is |(2u mod 1) - 1/2|.",
          .state = [=](Lemma& lemma) {
            gives(lemma, {form, {Operation::short_fold}, {{"u", input}}},
                  [](ShortArithmetic& arith, const BitLemma& code) {
                    return arith.fold(code["u"].value());
                  });
          }};
}

Obligation normalize(Form form) {
  return {.id = "construction-2/word-short-normalize",
          .statement = "For a >= 2^-16 with n leading zeros, normalize(a) is n and a 2^n.",
          .state = [=](Lemma& lemma) {
            const Layout value = fraction(form);
            BitLemma code(lemma,
                          {.form = form,
                           .call = {Operation::short_normalize},
                           .operands = {{"a", value}},
                           .steer = [](Point& point,
                                       std::mt19937_64& random) { point[0] >>= random() % 16; }},
                          {0, 4});
            auto arith = ShortArithmetic::shipped(lemma.context());
            const auto normalized = arith.normalize(code["a"].value());
            code.given(arith.in_range());
            code.conclude([=](Results& results) {
              const Number result = results.next(value);
              const expr n = results.next(one_word).whole();
              return std::vector<Formula>{
                  {is_value_of(normalized.shift.whole, n), "the shift counts the leading zeros"},
                  {result.is(replaced(normalized.fraction, normalized.shift.whole, n)),
                   "the fraction is a without them"}};
            });
          }};
}

Obligation selection(Form form) {
  return {.id = "construction-2/word-short-select",
          .statement = "select(is_odd(n), a, b) is a if n is odd, and otherwise b.",
          .state = [=](Lemma& lemma) {
            gives(lemma,
                  {form,
                   {Operation::short_select},
                   {{"n", one_word}, {"a", fraction(form)}, {"b", fraction(form)}}},
                  [](ShortArithmetic&, const BitLemma& code) {
                    return ShortArithmetic::select(ShortArithmetic::is_odd({code["n"].whole()}),
                                                   code["a"].value(), code["b"].value());
                  });
          }};
}

Obligation power_of_half(Form form) {
  return {.id = "construction-2/word-short-power-of-half",
          .statement = "For n from 1 to 64, power_of_half(n) is 2^-n.",
          .state = [=](Lemma& lemma) {
            gives(lemma,
                  {form, {Operation::short_power_of_half}, {{"n", one_word, Interval(1, 64)}}},
                  [](ShortArithmetic& arith, const BitLemma& code) {
                    return arith.power_of_half({code["n"].whole()});
                  },
                  {-1, 6, Exponents::Order::down_from_low_bit});
          }};
}

Obligation whole(Form form) {
  return {.id = "construction-2/word-short-whole",
          .statement =
              "For each number of bits from 1 to 65, whole(a, bits) is floor(2^bits a), wherever "
              "that is below 2^63.",
          .state = [=](Lemma& lemma) {
            BitLemma code(lemma, {form, {Operation::short_whole}, {{"a", fraction(form)}}});
            code.conclude([a = code["a"].value()](Results& results) {
              std::vector<Formula> each;
              for (int bits = 1; bits <= fast::most_whole_bits; ++bits) {
                auto arith = ShortArithmetic::shipped(a.ctx());
                const expr whole = arith.whole(a, bits).whole;
                each.push_back({z3::implies(arith.in_range(), results.next(one_word).is(whole)),
                                fmt::format("the top {} bits are right", bits)});
              }
              return each;
            });
          }};
}

Obligation counts(Form form) {
  return {.id = "construction-2/word-short-counts",
          .statement =
              "For counts n and m below 2^63, n + m, n + 1 and n >> 1 are those of the integers.",
          .state = [=](Lemma& lemma) {
            BitLemma code(
                lemma,
                {form, {Operation::short_counts}, {{"n", {.bits = 63}}, {"m", {.bits = 63}}}});
            const ShortArithmetic::Count n{code["n"].whole()};
            const ShortArithmetic::Count m{code["m"].whole()};
            code.conclude([=](Results& results) {
              return std::vector<Formula>{
                  {results.next(one_word).is((n + m).whole), "the sum is exact"},
                  {results.next(one_word).is((n + 1).whole), "so is the successor"},
                  {results.next(one_word).is((n >> 1).whole), "the half is rounded down"}};
            });
          }};
}

Obligation sign(Form form) {
  return {.id = "construction-2/word-short-sign",
          .statement =
              "u1 = 0 is replaced by 1/2, and gives the sample 0, not in doubt. Otherwise the "
              "sample is the lower rounding, negated for u2 in [1/4, 3/4), and is in doubt just if "
              "the two roundings differ.",
          .state = [=](Lemma& lemma) {
            BitLemma code(lemma, {.form = form,
                                  .call = {Operation::short_sign},
                                  .operands = {{"u1", input},
                                               {"u2", input},
                                               {"low", {.bits = 63}},
                                               {"high", {.bits = 63}}},
                                  .steer = [](Point& point, std::mt19937_64& random) {
                                    point[0] *= random() % 4 == 0 ? 0 : 1;
                                    point[3] = random() % 2 == 0 ? point[2] : point[3];
                                  }});
            const expr u1 = code["u1"].value();
            const expr low = code["low"].whole();
            const expr sample =
                z3::ite(u1 == 0, 0 * low, with_sign_of_cosine(code["u2"].value(), low));
            const expr is_sure = u1 == 0 || low == code["high"].whole();
            code.conclude([=, half = lemma.number(Rational(1) / 2)](Results& results) {
              return std::vector<Formula>{
                  {results.next(input).is(z3::ite(u1 == 0, half, u1)),
                   "the short path runs on an input above 0"},
                  {results.next(signed_word).is(sample), "the sample has the cosine's sign"},
                  {(results.next(one_word).whole() != 0) == is_sure,
                   "in_doubt is 0 just if the roundings agree"}};
            });
          }};
}

}  // namespace

void add_fraction_lanes(Obligations& all) {
  for (const Form form : {Form::portable, Form::avx2, Form::avx512}) {
    for (const auto obligation : {constant, sum, one_minus, look_up, split_unit, boosted, fold,
                                  normalize, selection, power_of_half, whole, counts, sign}) {
      add_on_bits(all, form, std::nullopt, obligation(form));
    }
    for (const auto obligation : {product, product_added, product_taken}) {
      add_linear(all, form, std::nullopt, obligation(form));
    }
  }
}

}  // namespace taper::proofs::word
