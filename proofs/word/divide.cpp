// Both long divisions, in three parts: the reciprocal, one digit with its turn of the loop, and the
// whole with its last correction.
#include <fmt/format.h>

#include "taper/proofs/sampler/term_arithmetic.hpp"
#include "taper/proofs/word/fixed_point.hpp"
#include "taper/proofs/word/linear_lemma.hpp"
#include "taper/proofs/word/word.hpp"

namespace taper::proofs::word {
namespace {

using spec::Integer;
using spec::Interval;
using spec::pow2;
using spec::Rational;
using spec::rational_pow2;

// The sizes that the proof expects of a form's divider. They are not trusted: with others it fails.
struct Divider {
  Divider(Form its_form, int its_kappa)
      : form(its_form),
        kappa(its_kappa),
        value(fixed_point(form, kappa)),
        is_scalar(form == Form::scalar),
        top_bits(is_scalar ? 61 : value.limb_bits - 2),
        digit_bits(is_scalar ? 56 : value.limb_bits - 6),
        reciprocal{.bits = value.limb_bits, .point = is_scalar ? 63 : value.limb_bits},
        shortfall_bits(is_scalar ? 64 : value.limb_bits - 2) {
    any_value = value;
    any_value.zeros = 0;
  }

  // The most that t · reciprocal falls short of 1: three units of the top bits.
  Rational error() const { return 3 * rational_pow2(-top_bits); }
  // A factor of one of the code's products, as a real number. The portable form moves the second
  // up.
  static expr first(const Product& product, int point) {
    return rational_pow2(-point) * z3::to_real(product.left);
  }
  expr second(const Product& product, int point) const {
    return rational_pow2(form == Form::portable ? -64 : -point) * z3::to_real(product.right);
  }
  // The quotient after so many bits. The lanes keep it as an integer.
  Layout quotient(int done) const {
    Layout layout = any_value;
    layout.point = is_scalar ? value.point : done;
    return layout;
  }
  // The lanes' turns differ only in the digit's bits, so the first stands for all that are as long.
  Call turn(int done) const {
    const int bits = std::min(digit_bits, kappa - done);
    return {Operation::divide_digit, kappa, bits, is_scalar || bits < digit_bits ? done : 0};
  }

  Form form;
  int kappa;
  Layout value;
  Layout any_value{};  // It need not be on the grid.
  bool is_scalar;
  int top_bits;  // After the point.
  int digit_bits;
  Layout reciprocal;
  int shortfall_bits;
};

expr is_reciprocal(const Divider& divider, const expr& t, const expr& r) {
  return r <= 1 && between(1 - divider.error(), t * r, 1);
}

Code reciprocal_code(const Divider& divider) {
  return {divider.form,
          {Operation::divide_reciprocal, divider.kappa},
          {{"t", divider.any_value, Interval(1, 2)}}};
}

// Each of Newton's steps has two products: top · r, and r · shortfall.
void follow_newton(const Divider& divider, const expr& t, Proof& proof, const expr& result,
                   const Products& products) {
  const int point = divider.reciprocal.point;
  const expr top = Divider::first(products.at(0), divider.top_bits);
  const Rational alpha = rational_pow2(-divider.shortfall_bits);
  const Rational beta = rational_pow2(-point);
  const Rational unit = rational_pow2(-divider.top_bits);
  Rational error = Rational(1) / 2 + rational_pow2(-divider.value.limb_bits / 2);
  for (std::size_t i = 0; i + 1 < products.size(); i += 2) {
    proof.use(
        "construction-2/word-newton",
        {{"t", top},
         {"error", error},
         {"alpha", alpha},
         {"beta", beta},
         {"r", divider.second(products[i], point)},
         {"same_r", Divider::first(products[i + 1], point)},
         {"h", divider.second(products[i + 1], divider.value.limb_bits)},
         {"next", i + 2 < products.size() ? divider.second(products[i + 2], point) : result}});
    error = spec::round_outward(error * error + alpha + (2 + unit) * beta, 80).hi;
  }
  proof.use("construction-2/word-rounded-divisor",
            {{"top", top}, {"delta", unit}, {"t", t}, {"r", result}});
}

Obligation reciprocal(const Divider& divider) {
  return {.id = "construction-2/word-divide-reciprocal",
          .statement =
              "For t in [1, 2], t times the divider's reciprocal is at most 1, and less by at most "
              "three units of t's top bits.",
          .state = [=](Lemma& lemma) {
            LinearLemma code(lemma, reciprocal_code(divider));
            const expr t = code["t"].value();
            code.given(between(1, t, 2));
            code.conclude(
                [=](Results& results) {
                  const Number r = results.next(divider.reciprocal);
                  return std::vector<Formula>{
                      {r.is_well_formed() && is_reciprocal(divider, t, r.value()),
                       "the reciprocal is just short"}};
                },
                [=](Proof& proof, Results& results, const Products& products) {
                  follow_newton(divider, t, proof, results.next(divider.reciprocal).value(),
                                products);
                });
          }};
}

Code digit_code(const Divider& divider, const Call& turn) {
  return {.form = divider.form,
          .call = turn,
          .operands = {{"rest", divider.any_value, Interval(0, 4)},
                       {"quotient", divider.quotient(turn.done), Interval(0, 4)},
                       {"t", divider.any_value, Interval(1, 2)},
                       {"r", divider.reciprocal}},
          .steer = [=](Point& point, std::mt19937_64& random) {
            point[3] = std::min<Integer>(
                pow2(divider.value.point + divider.reciprocal.point) / point[2] - random() % 4,
                pow2(divider.reciprocal.bits) - 1);
          }};
}

Layout digit_layout(const Call& turn) { return {.bits = turn.bits + 3, .point = turn.bits}; }

Obligation digit(const Divider& divider, const Call& turn) {
  return {
      .id = "construction-2/word-divide-digit",
      .statement =
          "For t in [1, 2] with a reciprocal that meets word-divide-reciprocal's bound, a rest in "
          "[0, 4), and a quotient that is not negative and at least 8 below its limit: one turn of "
          "the loop takes t times a digit off the rest, which is then in [0, 2t), and appends the "
          "digit to the quotient.",
      .state = [=](Lemma& lemma) {
        LinearLemma code(lemma, digit_code(divider, turn));
        const expr rest = code["rest"].value();
        const expr quotient = code["quotient"].value();
        const expr t = code["t"].value();
        const expr r = code["r"].value();
        const Layout longer = divider.quotient(turn.done + turn.bits);
        // What follows must fit: the quotient grows by at most 4.
        const Rational room = rational_pow2(longer.bits - 1 - longer.point);
        code.given(0 <= rest && rest < 4 && between(1, t, 2) && is_reciprocal(divider, t, r) &&
                   between(0, quotient, room - 8));
        code.conclude(
            [=](Results& results) {
              const Number new_rest = results.next(divider.any_value);
              const Number new_quotient = results.next(longer);
              const Number digit = results.next(digit_layout(turn));
              const expr d = digit.value();
              return std::vector<Formula>{
                  {digit.is_well_formed() && d <= 4, "the digit is small"},
                  {new_rest.is(rational_pow2(turn.bits) * (rest - t * d)),
                   "the rest loses t times the digit"},
                  {0 <= new_rest.value() && new_rest.value() < 2 * t, "the rest stays below 2t"},
                  {new_quotient.is(quotient + rational_pow2(-turn.done) * d),
                   "the quotient gains the digit"}};
            },
            [=](Proof& proof, Results& results, const Products& products) {
              const Number new_rest = results.next(divider.any_value);
              const Number new_quotient = results.next(longer);
              const expr d = results.next(digit_layout(turn)).value();
              use_wraps(proof, new_rest.value() - rational_pow2(turn.bits) * (rest - t * d),
                        impl::integer_bits);
              use_wraps(proof, new_quotient.value() - quotient - rational_pow2(-turn.done) * d,
                        longer.bits - longer.point);
              proof.use("construction-2/word-digit",
                        {{"t", t},
                         {"error", divider.error()},
                         {"r", r},
                         {"rest", rest},
                         {"delta", rational_pow2(-divider.top_bits)},
                         {"top", Divider::first(products.at(0), divider.top_bits)},
                         {"same_r", divider.second(products.at(0), divider.reciprocal.point)},
                         {"g", rational_pow2(-turn.bits)},
                         {"d", d}});
            });
      }};
}

// "construction-2/word-divide-digit-avx2-128-from-110"
std::string digit_id(const Divider& divider, const Call& turn) {
  return fmt::format(
      "{}-from-{}", at("construction-2/word-divide-digit", divider.form, divider.kappa), turn.done);
}

// A dividend next to a multiple of t leaves the digits no room.
void steer_division(const Divider& divider, Point& point, std::mt19937_64& random) {
  const int zeros = divider.value.zeros;
  if (random() % 2 == 0) {
    point[0] = ((point[1] * (point[0] / 2 + pow2(divider.value.point - 1)) >>
                 (divider.value.point + zeros)) +
                random() % 2)
               << zeros;
  }
}

Obligation whole(const Divider& divider) {
  return {
      .id = "construction-2/word-divide",
      .statement = "For x in [1, 4) and t in [1, 2], divide(x, t) is x/t truncated.",
      .state = [=](Lemma& lemma) {
        const int kappa = divider.kappa;
        LinearLemma code(lemma, {.form = divider.form,
                                 .call = {Operation::divide, kappa},
                                 .operands = {{"x", divider.value, Interval(1, 4)},
                                              {"t", divider.value, Interval(1, 2)}},
                                 .steer = [=](Point& point, std::mt19937_64& random) {
                                   steer_division(divider, point, random);
                                 }});
        auto arith = TermArithmetic::shipped(lemma.context(), kappa);
        const expr x = code["x"].value();
        const expr t = code["t"].value();
        const expr exact = arith.divide(x, t);
        code.given(arith.in_range());

        const LinearLemma::Place r =
            code.through(at("construction-2/word-divide-reciprocal", divider.form, kappa),
                         reciprocal_code(divider), {code.place_of("t")}, {divider.reciprocal})
                .front();
        std::vector<LinearLemma::Place> state = {code.place_of("x"),
                                                 code.zero(divider.quotient(0))};
        expr digits = lemma.context().int_val(0);  // As one integer.
        for (int done = 0; done < kappa; done += divider.digit_bits) {
          const Call turn = divider.turn(done);
          state = code.through(
              digit_id(divider, turn), digit_code(divider, turn),
              {state[0], state[1], code.place_of("t"), r},
              {divider.any_value, divider.quotient(done + turn.bits), digit_layout(turn)});
          digits =
              whole_number(lemma.context(), pow2(turn.bits)) * digits + state[2].number.whole();
        }
        const expr steps = z3::ite(state[0].number.value() >= t, digits + 1, digits);
        code.conclude(
            [=](Results& results) {
              return std::vector<Formula>{{results.next(divider.value).is_truncation(exact, steps),
                                           "the result is the quotient, truncated"}};
            },
            [=](Proof& proof, Results&, const Products&) {
              for (const int more : {0, 1, 2}) {
                proof.use("construction-2/word-quotient",
                          {{"t", t},
                           {"x", x},
                           {"s", rational_pow2(-kappa) * z3::to_real(digits + more)}});
              }
            });
      }};
}

}  // namespace

void add_divide_at(Obligations& all, Form form, int kappa) {
  const Divider divider(form, kappa);
  add_linear(all, form, kappa, reciprocal(divider));
  for (int done = 0; done < kappa; done += divider.digit_bits) {
    if (const Call turn = divider.turn(done); turn.done == done) {
      add_linear(all, form, kappa, digit(divider, turn));
      all.back().id = digit_id(divider, turn);
    }
  }
  add_linear(all, form, kappa, whole(divider));
}

}  // namespace taper::proofs::word
