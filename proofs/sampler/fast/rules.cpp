// How the short path's parts add up. These are facts about real numbers, which the proofs about its
// kernel instantiate.
#include "taper/proofs/sampler/fast/short_arithmetic.hpp"
#include "taper/proofs/sampler/sampler.hpp"

namespace taper::proofs {
namespace {

using spec::Rational;
using spec::rational_pow2;

Obligation boosting() {
  return {.id = "construction-2/fast-boost",
          .statement =
              "Times the boost's power of two, r keeps its range and its error: either the power "
              "is 1, or r is exact and the power takes it to 1/32 at most.",
          .twin = "the power may take it to 1/8",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const Rational lost = rational_pow2(-impl::fast::product_error_bits);
            const expr power = lemma.real("power", 1, Lemma::unbounded, "2^boost");
            const expr gap = lemma.real("gap", 0, 1, "1 - u1");
            const expr r = lemma.real("r", 0, largest_reduced(), "the reduced argument");
            const expr computed = lemma.real("computed", r, r + lemma.number(lost), "by reduce");
            lemma.given(power == 1 || (r == gap && computed == r &&
                                       (lemma.broken() ? 8 : 32) * (gap * power) < 1));
            lemma.conclude(between(0, r * power, largest_reduced()) &&
                               between(0, computed * power - r * power, lost),
                           "the boosted r is in range, and errs by one product");
          }};
}

Obligation log_parts() {
  return {
      .id = "construction-2/fast-log-parts",
      .statement =
          "If ln u + s ln 2 + ln(1 + d) = ln(1 - r), and s and d are 0 wherever the power is not "
          "1, then the three terms of minus_log add up to -power ln u / 64, but for the series' "
          "remainder. That is at least 2^-12 if power (1 - u) >= 1/64.",
      .twin = "s and d may be anything where the power is not 1",
      .logic = "QF_NRA",
      .state = [](Lemma& lemma) {
        const expr power = lemma.real("power", 1, Lemma::unbounded, "2^boost");
        const expr s = lemma.real("s", 0, 63, "u's leading zeros");
        const expr ln2 = any_real(lemma, "ln2");
        const expr ln_step = any_real(lemma, "ln_step");
        const expr gap = lemma.real("gap", 0, 1, "1 - u");
        const expr ln_u = lemma.real("ln_u", Lemma::unbounded, -gap, "ln u <= u - 1");
        const expr ln_rest = lemma.defined("ln_rest", ln_u + ln2 * s + ln_step, "ln(1 - r)");
        const expr r = lemma.real("r", 0, largest_reduced(), "the reduced argument");
        const expr series = any_real(lemma, "series");
        lemma.given(near(r * series, -ln_rest / 64, fast_log_remainder() * r) &&
                    r * power <= lemma.number(largest_reduced()) && 64 * (gap * power) >= 1);
        lemma.draw_as(series, (-ln_rest / 64 + fast_log_remainder() * r * series / 8) / r);
        if (!lemma.broken()) {
          lemma.given(power == 1 || (s == 0 && ln_step == 0));
        }
        const expr log = -(power * ln_u) / 64;
        lemma.conclude(near(ln_step / 64 + s / 64 * ln2 + r * power * series, log,
                            fast_log_remainder() * largest_reduced()),
                       "the terms add up to the boosted logarithm");
        lemma.conclude(log >= lemma.number(fast_log_range().lo), "it is at least 2^-12");
      }};
}

Obligation root_parts() {
  return {.id = "construction-2/fast-root-parts",
          .statement =
              "If p is at most 2^-68 above the root of x (1 + d), where d >= 0, then p / sqrt(1 + "
              "d) is within 2^-68 of the root of x.",
          .twin = "2^-69",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const Root x = any_root(lemma, "x");
            const Root step = any_root(lemma, "step");
            const expr rest = any_real(lemma, "rest");
            const expr p = 1 - rest;
            const expr below = p - lemma.number(root_remainder());
            lemma.given(x.square <= 1 && step.square >= 1 && below >= 0 &&
                        between(below * below, x.square * step.square, p * p));
            lemma.draw_as(rest, 1 - x.root * step.root - root_remainder() * (rest + 8) / 16);
            const expr scale = 1 / step.root;
            lemma.conclude(
                near(scale - scale * rest, x.root, root_remainder() / (lemma.broken() ? 2 : 1)),
                "the scaled polynomial is near the root of x");
            lemma.conclude(x.root <= 1, "that root is at most 1");
          }};
}

Obligation scaling() {
  return {.id = "construction-2/fast-scaling",
          .statement =
              "For either parity of n + boost, the root of 2^n log, times the odd part and "
              "2^-(floor((n + boost)/2) + 1), is the root of 2^-boost log / 8.",
          .twin = "the two parities are swapped",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr root = lemma.real("root", 0, Lemma::unbounded, "of 2^n log");
            const expr up = lemma.real("up", 0, Lemma::unbounded, "2^n");
            const expr log = lemma.real("log", 0, Lemma::unbounded, "the computed logarithm");
            const expr down = lemma.real("down", 0, Lemma::unbounded, "the last factor");
            const expr power = lemma.real("power", 0, Lemma::unbounded, "2^boost");
            const expr root_of_half = lemma.real("root_of_half", 0, 1, "sqrt(1/2)");
            const expr odd_part = lemma.real("odd_part", 0, 1, "1/2 or sqrt(1/2)");
            const expr left = down * down * (up * power);
            const expr is_odd = (lemma.broken() ? 4 : 2) * left == 1;
            const expr is_even = (lemma.broken() ? 2 : 4) * left == 1;
            lemma.given(log * up == root * root && ((is_odd && 2 * odd_part == 1) ||
                                                    (is_even && odd_part == root_of_half &&
                                                     2 * (root_of_half * root_of_half) == 1)));
            lemma.draw_as(log, root * root / up);
            lemma.draw_as(power, 1 / (2 * down * down * up));
            lemma.draw_as(odd_part, lemma.number(Rational(1) / 2));
            const expr radius = root * odd_part * down;
            lemma.conclude(radius >= 0 && 8 * (power * (radius * radius)) == log,
                           "the radius squared is 2^-boost log / 8");
          }};
}

Obligation radius_error() {
  return {.id = "construction-2/fast-radius",
          .statement =
              "An error of 2^-75 in a boosted logarithm of at least 2^-12 costs sqrt(-2 ln u) / 32 "
              "at most 12 times that. The latter is at most 0.3.",
          .twin = "11 times",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr power = lemma.real("power", 1, Lemma::unbounded, "2^boost");
            const expr root = lemma.real("root", 0, Lemma::unbounded, "sqrt(-2 ln u)");
            const expr ln_u = lemma.defined("ln_u", -(root * root) / 2, "ln u");
            const expr radius = lemma.real("radius", 0, Lemma::unbounded, "from the computed log");
            const expr exact = -(power * ln_u) / 64;
            lemma.given(between(fast_log_range().lo, exact, fast_log_range().hi) &&
                        near(8 * (power * (radius * radius)), exact, fast_log_error()));
            lemma.draw_as(radius, root / 32 + fast_log_error() * radius);
            lemma.conclude(near(radius, root / 32, (lemma.broken() ? 11 : 12) * fast_log_error()),
                           "the radius's error");
            lemma.conclude(10 * (root / 32) <= 3, "the radius's range");
          }};
}

Obligation signs() {
  return {.id = "construction-2/fast-signs",
          .statement = "If cos is sin or -sin, radius cos is 256 (radius/32)(sin/8), so signed.",
          .twin = "128 times",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr radius = any_real(lemma, "radius");
            const expr sine = any_real(lemma, "sine");
            const expr cosine = any_real(lemma, "cosine");
            lemma.draw_as(cosine, z3::ite(cosine < 0, -sine, sine));
            const expr product = (lemma.broken() ? 128 : 256) * (radius / 32 * (sine / 8));
            lemma.conclude(z3::implies(cosine == sine, radius * cosine == product) &&
                               z3::implies(cosine == -sine, radius * cosine == -product),
                           "the product, with either sign");
          }};
}

}  // namespace

void add_fast(Obligations& all, Obligation obligation) {
  obligation.parameters = "the short path";
  add(all, std::move(obligation));
}

void add_fast_rules(Obligations& all) {
  for (const auto obligation : {boosting, log_parts, root_parts, scaling, radius_error, signs}) {
    add_fast(all, obligation());
  }
}

}  // namespace taper::proofs
