// All that Z3 is told of truncation, powers of two and whole logarithms. But for the short path's
// product, these follow from the functions' definitions.
#include "taper/impl/sampler/fast/kernel.hpp"
#include "taper/proofs/solver/axioms.hpp"
#include "taper/spec/bounds/recurrences.hpp"

namespace taper::proofs::axioms {
namespace {

using spec::after_adder_layer;
using spec::Rational;
using spec::rational_pow2;

expr any_spacing(Lemma& lemma) {
  expr ulp = any_real(lemma, "ulp");
  lemma.given(ulp > 0);
  return ulp;
}

expr any_grid_point(Lemma& lemma, const std::string& name, const expr& ulp) {
  expr x = any_real(lemma, name);
  lemma.given(fn::on_grid(x, ulp));
  return x;
}

}  // namespace

StatedAxiom truncation() {
  return {{"truncation",
           "Trunc x is on the grid, lies in (x - ulp, x], and is not negative unless x is."},
          [](Lemma& lemma) {
            const expr ulp = any_spacing(lemma);
            const expr x = any_real(lemma, "x");
            const expr kept = fn::trunc(x, ulp);
            lemma.conclude(
                fn::on_grid(kept, ulp) && x - ulp < kept && kept <= x && (x < 0 || kept >= 0), "");
          }};
}

StatedAxiom grid_has_integers(int fraction_bits) {
  return {{"grid-has-integers", "1 and 2 are multiples of 2^-n, for n >= 0."}, [=](Lemma& lemma) {
            const expr ulp = lemma.number(1 / Rational(spec::pow2(fraction_bits)));
            lemma.conclude(fn::on_grid(lemma.number(1), ulp) && fn::on_grid(lemma.number(2), ulp),
                           "");
          }};
}

StatedAxiom grid_spacing() {
  return {{"grid-spacing", "Two different multiples of ulp are at least ulp apart."},
          [](Lemma& lemma) {
            const expr ulp = any_spacing(lemma);
            const expr a = any_grid_point(lemma, "a", ulp);
            const expr b = any_grid_point(lemma, "b", ulp);
            lemma.conclude(a == b || a + ulp <= b || b + ulp <= a, "");
          }};
}

StatedAxiom grid_mean() {
  return {{"grid-mean", "Truncating the mean of two multiples of ulp loses at most ulp/2."},
          [](Lemma& lemma) {
            const expr ulp = any_spacing(lemma);
            const expr a = any_grid_point(lemma, "a", ulp);
            const expr mean = (a + any_grid_point(lemma, "b", ulp)) / 2;
            lemma.conclude(fn::trunc(mean, ulp) >= mean - ulp / 2, "");
          }};
}

StatedAxiom powers_of_two() {
  return {{"powers-of-two", "2^a is positive and grows with a, and 2^a 2^b = 2^(a+b)."},
          [](Lemma& lemma) {
            const expr a = lemma.integer("a", Lemma::unbounded, Lemma::unbounded, "any integer");
            const expr b = lemma.integer("b", Lemma::unbounded, Lemma::unbounded, "any integer");
            lemma.conclude(fn::pow2(a) > 0 && z3::implies(a <= b, fn::pow2(a) <= fn::pow2(b)) &&
                               fn::pow2(a) * fn::pow2(b) == fn::pow2(a + b),
                           "");
          }};
}

StatedAxiom normalization(int bits) {
  return {{"normalization",
           "A number u in [2^-n, 1) with s leading zeros has 0 <= s < n and u 2^s in [1/2, 1). "
           "Just if u >= 1/2, s is 0 and u 2^s is u."},
          [=](Lemma& lemma) {
            const expr u = lemma.real("u", rational_pow2(-bits), Lemma::unbounded, "the number");
            lemma.given(u < 1);
            const expr s = fn::leading_zeros(u);
            const expr fraction = u * fn::pow2(s);
            lemma.conclude(0 <= s && s < bits && 2 * fraction >= 1 && fraction < 1 &&
                               z3::ite(2 * u >= 1, s == 0 && fraction == u, s >= 1),
                           "");
          }};
}

StatedAxiom base_4_exponent() {
  return {{"base-4-exponent",
           "For z > 0 and e = floor(log4 z), z / 4^e is in [1, 4), and 2^e <= 8 if z < 256."},
          [](Lemma& lemma) {
            const expr z = any_real(lemma, "z");
            lemma.given(z > 0);
            const expr power = fn::pow2(fn::floor_log4(z));
            const expr fraction = z / (power * power);
            lemma.conclude(
                power > 0 && 1 <= fraction && fraction < 4 && z3::implies(z < 256, power <= 8), "");
          }};
}

StatedAxiom boost() {
  return {{"boost",
           "For 0 <= u <= 1 - 2^-64, the least b >= 0 with (1 - u) 2^b >= 1/64 is at most 58. It "
           "is 0 if 1 - u >= 1/64, and otherwise (1 - u) 2^b < 1/32."},
          [](Lemma& lemma) {
            const expr u = lemma.real("u", 0, 1 - rational_pow2(-64), "the number");
            const expr b = fn::boost(u);
            const expr power = fn::pow2(b);
            const expr boosted = (1 - u) * power;
            lemma.conclude(0 <= b && b <= 58 && power >= 1 && 64 * boosted >= 1 &&
                               z3::ite(64 * (1 - u) >= 1, b == 0 && power == 1, 32 * boosted < 1),
                           "");
          }};
}

StatedAxiom short_product() {
  return {{"short-product",
           "The meaning given to the short path's product: for a and b in [0, 1) it is not "
           "negative, and lies in [ab - 2^-82, ab]. That the lanes meet it is "
           "construction-2/word-short-mul."},
          [](Lemma& lemma) {
            const expr a = lemma.real("a", 0, Lemma::unbounded, "one operand");
            const expr b = lemma.real("b", 0, Lemma::unbounded, "the other");
            lemma.given(a < 1 && b < 1);
            const expr lost = lemma.number(rational_pow2(-impl::fast::product_error_bits));
            const expr product = fn::short_product(a, b);
            lemma.conclude(product >= 0 && between(a * b - lost, product, a * b), "");
          }};
}

StatedAxiom ceil_log2() {
  return {{"ceil-log2",
           "For 1 <= x <= 32 y and y >= 1: 0 <= ceil(log2 x) <= ceil(log2 y) + 5. Also ceil(log2 "
           "y) <= y/2 + 1, and it is at least 3 if y >= 8."},
          [](Lemma& lemma) {
            const expr y = lemma.real("y", 1, Lemma::unbounded, "a size");
            const expr x = lemma.real("x", 1, 32 * y, "one that is not much larger");
            const expr log = fn::ceil_log2(y);
            lemma.conclude(0 <= fn::ceil_log2(x) && fn::ceil_log2(x) <= log + 5 &&
                               log <= y / 2 + 1 && (y < 8 || log >= 3),
                           "");
          }};
}

StatedAxiom layer_count() {
  return {{"layer-count",
           "If each layer takes a height h >= 3 to an h' with h' - 2 <= (2/3)(h - 2), then 2 "
           "ceil(log2 h) layers take h to 2 or less. (Two layers more than halve h - 2.)"},
          [](Lemma& lemma) {
            const expr height = lemma.real("height", 1, Lemma::unbounded, "at the start");
            const expr h = lemma.witness("h", lemma.context().int_sort(), 3, std::nullopt);
            lemma.given(3 * (after_adder_layer(h) - 2) <= 2 * (h - 2));
            const expr layers = fn::adder_layers(height);
            lemma.conclude(0 <= layers && layers <= 2 * fn::ceil_log2(height), "");
          }};
}

}  // namespace taper::proofs::axioms
