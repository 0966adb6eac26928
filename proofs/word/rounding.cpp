// The steps on 64-bit words that involve σ: the kernel's step 6, and the short path's Rounding.
#include "taper/impl/sampler/fast/rounding.hpp"

#include <fmt/format.h>

#include "taper/proofs/sampler/fast/any_rounding.hpp"
#include "taper/proofs/sampler/term_arithmetic.hpp"
#include "taper/proofs/word/bit_lemma.hpp"
#include "taper/proofs/word/fixed_point.hpp"
#include "taper/proofs/word/linear_lemma.hpp"
#include "taper/proofs/word/word.hpp"

namespace taper::proofs::word {
namespace {

using spec::Interval;
using spec::Rational;
using spec::rational_pow2;

// Twice a Value's words and one more, with twice its fraction bits.
Layout scaled_layout(int kappa) {
  const Layout value = fixed_point(Form::scalar, kappa);
  return {.bits = 2 * value.bits + 64, .point = 2 * value.point, .is_signed = true};
}

// σ times any Value, and a half more.
Interval scaled_range() {
  const Rational most = rational_pow2(max_log2_sigma + impl::integer_bits);
  return {-most, most};
}

RoundingTerms terms_with(Lemma& lemma, int kappa, const expr& sigma) {
  return {TermArithmetic::shipped(lemma.context(), kappa), sigma};
}

Obligation times_sigma(int kappa) {
  return {.id = "construction-2/word-times-sigma",
          .statement =
              "For every sigma on the grid below 2^61, and every Value g, times_sigma(g) is "
              "exactly sigma g.",
          .state = [=](Lemma& lemma) {
            const Layout sigma{
                .bits = kappa + max_log2_sigma + 1, .point = kappa, .least_words = 5};
            LinearLemma code(lemma, {Form::scalar,
                                     {Operation::times_sigma, kappa},
                                     {{"sigma", sigma}, {"g", fixed_point(Form::scalar, kappa)}}});
            const expr exact =
                terms_with(lemma, kappa, code["sigma"].value()).times_sigma(code["g"].value());
            code.conclude([=](Results& results) {
              return std::vector<Formula>{
                  {results.next(scaled_layout(kappa)).is(exact), "the product is exact"}};
            });
          }};
}

Obligation add_half(int kappa) {
  return {.id = "construction-2/word-add-half",
          .statement = "For |a| <= 2^72, add_half(a) is a + 1/2.",
          .state = [=](Lemma& lemma) {
            LinearLemma code(lemma, {Form::scalar,
                                     {Operation::add_half, kappa},
                                     {{"a", scaled_layout(kappa), scaled_range()}}});
            code.given(between(scaled_range().lo, code["a"].value(), scaled_range().hi));
            const expr sum = terms_with(lemma, kappa, lemma.number(1)).add_half(code["a"].value());
            code.conclude([=](Results& results) {
              return std::vector<Formula>{
                  {results.next(scaled_layout(kappa)).is(sum), "the sum is exact"}};
            });
          }};
}

Obligation whole_part(int kappa) {
  return {.id = "construction-2/word-floor",
          .statement = "For |a| <= 2^72, floor(a) is the largest integer that is at most a.",
          .state = [=](Lemma& lemma) {
            BitLemma code(lemma, {Form::scalar,
                                  {Operation::floor, kappa},
                                  {{"a", scaled_layout(kappa), scaled_range()}}});
            code.given(between(scaled_range().lo, code["a"].value(), scaled_range().hi));
            code.conclude([whole = RoundingTerms::floor(code["a"].value())](Results& results) {
              return std::vector<Formula>{{results.next({.bits = 128, .is_signed = true}).is(whole),
                                           "the result is the floor"}};
            });
          }};
}

// That the next Rounding has the numbers that the filter's proofs start from.
expr is_rounding(Results& results, int kappa, int log2_sigma, const expr& sigma) {
  z3::context& context = sigma.ctx();
  Lemma wanted(context, Lemma::Role::theorem);
  const AnyRounding any(wanted, numeral(context, to_rational(impl::fast::window(kappa))));
  const int whole_bits = log2_sigma + 1 + impl::fast::magnitude_scale_bits;
  const expr half = numeral(context, rational_pow2(-whole_bits - 1));
  constexpr Layout fraction{.bits = impl::fast::fraction_bits, .point = impl::fast::fraction_bits};

  std::vector<expr> parts = {results.next(one_word).is(context.int_val(whole_bits))};
  const Number leading = results.next(fraction);
  parts.push_back(leading.is_well_formed() && 2 * leading.value() >= 1);
  parts.push_back(results.next(fraction).is(half - any.window));
  parts.push_back(results.next(fraction).is(half + any.window));
  for (const Formula& hypothesis : wanted.hypotheses()) {
    expr part =
        replaced(hypothesis.formula, any.scale, numeral(context, rational_pow2(whole_bits)));
    part = replaced(replaced(part, any.half, half), any.fraction, leading.value());
    parts.push_back(replaced(part, any.sigma, sigma));
  }
  return conjunction(context, parts);
}

Obligation short_rounding(int kappa) {
  return {.id = "construction-2/word-short-rounding",
          .statement =
              "For every sigma that has a short path, rounding_of gives its leading bits, their "
              "scale, and 1/2 less and plus the window, as the filter's proofs take them.",
          .state = [=](Lemma& lemma) {
            Code of_each_length{Form::scalar, {Operation::short_rounding, kappa}, {}};
            const int least = impl::fast::least_log2_sigma;
            for (int log2 = least; log2 <= impl::fast::most_log2_sigma(kappa); ++log2) {
              of_each_length.operands.push_back(
                  {fmt::format("sigma{}", log2 - least),
                   {.bits = kappa + log2 + 1, .point = kappa, .least_words = 3},
                   Interval(rational_pow2(log2), rational_pow2(log2 + 1))});
            }
            BitLemma code(lemma, of_each_length);
            std::vector<expr> sigmas;
            for (const Operand& operand : of_each_length.operands) {
              const int log2 = least + static_cast<int>(sigmas.size());
              code.given(sigmas.emplace_back(code[operand.name].value()) >=
                         lemma.number(rational_pow2(log2)));
            }
            code.conclude([=](Results& results) {
              std::vector<Formula> each;
              for (const expr& sigma : sigmas) {
                const int log2 = least + static_cast<int>(each.size());
                each.push_back({is_rounding(results, kappa, log2, sigma),
                                fmt::format("the Rounding is right from sigma = 2^{} on", log2)});
              }
              return each;
            });
          }};
}

}  // namespace

void add_rounding_at(Obligations& all, int kappa) {
  add_linear(all, Form::scalar, kappa, times_sigma(kappa));
  add_linear(all, Form::scalar, kappa, add_half(kappa));
  add_on_bits(all, Form::scalar, kappa, whole_part(kappa));
  if (impl::fast::least_kappa <= kappa && kappa <= impl::fast::most_kappa) {
    add_on_bits(all, Form::scalar, kappa, short_rounding(kappa));
  }
}

}  // namespace taper::proofs::word
