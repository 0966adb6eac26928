// What the proofs of the word code need to know of products and of integers. Their scripts are
// linear and over the reals, so each such fact is proved here, and instantiated there.
#include "taper/proofs/solver/proof.hpp"
#include "taper/proofs/word/word.hpp"

namespace taper::proofs::word {
namespace {

using spec::Rational;

Obligation whole_number() {
  return {.id = "construction-2/word-whole-number",
          .statement = "No integer lies strictly between n and n + 1.",
          .parameters = "word code",
          .twin = "nor between n and n + 2",
          .logic = "QF_LIA",
          .state = [](Lemma& lemma) {
            const expr k = lemma.symbol("k", lemma.context().int_sort());
            const expr n = lemma.symbol("n", lemma.context().int_sort());
            lemma.conclude(k <= n || k >= n + (lemma.broken() ? 2 : 1), "k is on one side");
          }};
}

Obligation range() {
  return {
      .id = "construction-2/word-product",
      .statement =
          "A product of two numbers that are not negative is at most the product of their bounds.",
      .parameters = "word code",
      .twin = "it is below that product",
      .logic = "QF_NRA",
      .state = [](Lemma& lemma) {
        const expr x_most = lemma.real("x_most", 0, Lemma::unbounded, "a bound");
        const expr y_most = lemma.real("y_most", 0, Lemma::unbounded, "another");
        const expr x = lemma.real("x", 0, x_most, "a factor");
        const expr product = x * lemma.real("y", 0, y_most, "the other");
        lemma.conclude(0 <= product && (lemma.broken() ? product < x_most * y_most
                                                       : product <= x_most * y_most),
                       "the product is in range");
      }};
}

Obligation newton() {
  return {
      .id = "construction-2/word-newton",
      .statement =
          "For t in [1, 3], let 1 - tr lie in (0, E], and h be at most alpha below it. Then r + rh "
          "< 1, and if r' is at most beta below that, 1 - tr' lies in (0, E^2 + alpha + t beta].",
      .parameters = "word code",
      .twin = "the bound has no alpha",
      .logic = "QF_NRA",
      .state = [](Lemma& lemma) {
        const expr t = lemma.real("t", 1, 3, "the divisor's top bits, rounded up");
        const expr error = lemma.real("error", 0, 1, "E");
        const expr r = lemma.real("r", 0, 1, "the reciprocal so far");
        lemma.draw_as(r, (1 - r * error) / t);
        const expr same_r = lemma.real("same_r", r, r, "r, as the second product has it");
        const expr alpha = lemma.real("alpha", 0, 1, "what the shortfall loses");
        const expr beta = lemma.real("beta", 0, 1, "what the second product loses");
        const expr shortfall = 1 - t * r;
        const expr h = lemma.real("h", shortfall - alpha, shortfall, "the shortfall, as computed");
        const expr next = lemma.real("next", Lemma::unbounded, Lemma::unbounded, "r'");
        const expr exact = r + same_r * h;
        lemma.draw_as(next, exact - (next + 8) * beta / 16);
        lemma.given(0 < shortfall && shortfall <= error);
        lemma.conclude(exact < 1, "the sum does not overflow");
        const expr squared = error * error + (lemma.broken() ? 0 * alpha : alpha) + t * beta;
        lemma.conclude(z3::implies(between(exact - beta, next, exact),
                                   0 < 1 - t * next && 1 - t * next <= squared),
                       "the error is squared");
      }};
}

Obligation rounded_up() {
  return {.id = "construction-2/word-rounded-divisor",
          .statement =
              "If t is at most delta below a top >= 1, and top r <= 1, then r <= 1, and tr is at "
              "most delta below top r.",
          .parameters = "word code",
          .twin = "it is at most delta/2 below",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr top =
                lemma.real("top", 1, Lemma::unbounded, "the divisor's top bits, rounded up");
            const expr delta = lemma.real("delta", 0, 1, "their unit");
            const expr t = lemma.real("t", top - delta, top, "the divisor");
            const expr r = lemma.real("r", 0, Lemma::unbounded, "the reciprocal");
            lemma.draw_as(r, r / (16 * top));
            lemma.given(top * r <= 1);
            lemma.conclude(
                r <= 1 && between(top * r - (lemma.broken() ? delta / 2 : delta), t * r, top * r),
                "r serves t too");
          }};
}

Obligation digit() {
  return {.id = "construction-2/word-digit",
          .statement =
              "Let tr lie in [1 - E, 1], let top be at most delta below a rest in [0, 4], and d at "
              "most g below top r. Then rest - td lies in [0, 4E + delta + tg].",
          .parameters = "word code",
          .twin = "the bound has no tg",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr t = lemma.real("t", 1, 2, "the divisor");
            const expr error = lemma.real("error", 0, 1, "E");
            const expr r = lemma.real("r", 0, 1, "the reciprocal");
            lemma.draw_as(r, (1 - r * error) / t);
            const expr rest = lemma.real("rest", 0, 4, "what is left of the dividend");
            const expr delta = lemma.real("delta", 0, 1, "the unit of its top bits");
            const expr top = lemma.real("top", rest - delta, rest, "those bits");
            const expr same_r = lemma.real("same_r", r, r, "r, as the code's product has it");
            const expr g = lemma.real("g", 0, 1, "the digit's unit");
            const expr d = lemma.real("d", top * same_r - g, top * same_r, "the digit");
            lemma.given(top >= 0 && 1 - error <= t * r && t * r <= 1);
            lemma.conclude(between(0 * t, rest - t * d,
                                   4 * error + delta + (lemma.broken() ? 0 * g : t * g)) &&
                               d <= 4,
                           "the digit is a little short");
          }};
}

Obligation quotient() {
  return {.id = "construction-2/word-quotient",
          .statement = "For t in [1, 2]: s <= x/t just if ts <= x.",
          .parameters = "word code",
          .twin = "just if ts < x",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr t = lemma.real("t", 1, 2, "the divisor");
            const expr s = any_real(lemma, "s");
            const expr x = any_real(lemma, "x");
            lemma.draw_as(x, z3::ite(x < 0, t * s, x));
            lemma.conclude((s <= x / t) == (lemma.broken() ? t * s < x : t * s <= x),
                           "the comparison can be multiplied by t");
          }};
}

Obligation barrett() {
  return {.id = "construction-2/word-barrett",
          .statement =
              "Let mq lie in (1 - q epsilon, 1], with n epsilon <= 1, and let k be less than 1 "
              "below nm. Then n - kq lies in [0, 2q).",
          .parameters = "word code",
          .twin = "it lies in [0, q)",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr q = lemma.real("q", 2, Lemma::unbounded, "the modulus");
            const expr epsilon =
                lemma.real("epsilon", 0, Rational(1) / 16, "the reciprocal's unit");
            const expr m = lemma.real("m", 0, 1, "the reciprocal");
            lemma.draw_as(m, 1 / q - m * epsilon / 2);
            const expr n = lemma.real("n", 0, Lemma::unbounded, "the number");
            const expr k = lemma.real("k", n * m - 1, n * m, "the estimate of the quotient");
            lemma.given(1 - q * epsilon < m * q && m * q <= 1 && n * epsilon <= 1 && n * m - 1 < k);
            lemma.conclude(0 <= n - k * q && n - k * q < (lemma.broken() ? q : 2 * q),
                           "the estimate is at most 1 short");
          }};
}

}  // namespace

void add_products(Obligations& all) {
  for (const auto obligation :
       {whole_number, range, newton, rounded_up, digit, quotient, barrett}) {
    add(all, obligation());
  }
}

}  // namespace taper::proofs::word
