#include <bit>

#include <fmt/format.h>

#include "taper/params/presets.hpp"
#include "taper/spec/bounds/coupling.hpp"
#include "taper/spec/bounds/paper.hpp"
#include "taper/tools/plan/checks.hpp"
#include "taper/tools/plan/search.hpp"

namespace taper::tools {
namespace {

using spec::approximate_log2;
using spec::BoundedTree;
using spec::FamilyBound;
using spec::PaperParams;
using spec::Rational;
using spec::rational_pow2;
using spec::Source;
using spec::Terms;

Outcome trees_meet_their_target() {
  const Target target;
  Outcome outcome{true, ""};
  for (const Preset& known : presets()) {
    if (const auto* params = std::get_if<TreeParams>(&known.params)) {
      const BoundedTree tree = bounded(*params, target.adversary);
      const Rational term = tree_bound(tree, target.adversary.queries).ours.statistical();
      const spec::Integer key_bits = cost_of(tree).key_bits;
      const bool should_meet = !known.toy && known.name != "altmod-128";
      outcome.passed = outcome.passed && (term <= target.advantage) == should_meet &&
                       key_bits <= target.key_bits && key_bits == shape_of(known.params).key_bits;
      outcome.detail += fmt::format("{}{}: 2^{:.1f}", outcome.detail.empty() ? "" : "; ",
                                    known.name, approximate_log2(std::min<Rational>(term, 1)));
    }
  }
  return outcome;
}

// How often B·(w mod 2) takes each value, over the 3^m vectors w. B's rows are m bits each.
std::vector<int> output_counts(unsigned matrix, unsigned m, unsigned t) {
  std::vector<int> counts(1U << t);
  for (unsigned odd = 0; odd < 1U << m; ++odd) {
    unsigned output = 0;
    for (unsigned row = 0; row < t; ++row) {
      output |= (std::popcount((matrix >> (row * m)) & odd) & 1U) << row;
    }
    counts[output] += 1 << (m - std::popcount(odd));  // An even trit is 0 or 2.
  }
  return counts;
}

Outcome output_bias_is_counted() {
  Outcome outcome{true, "two outputs"};
  for (const auto& [m, t] : {std::pair(4U, 2U), {5U, 2U}, {6U, 1U}}) {
    const Rational vectors = spec::power(Rational(3), static_cast<int>(m));
    const Rational share = Rational(1) / (1 << (m * t));
    Rational chi_square = -1;
    Rational distance = 0;
    for (unsigned matrix = 0; matrix < 1U << (m * t); ++matrix) {
      const std::vector<int> counts = output_counts(matrix, m, t);
      for (const int first : counts) {
        chi_square += share * (1 << t) * first * first / (vectors * vectors);
        for (const int second : counts) {
          distance +=
              share * abs(first * second / (vectors * vectors) - Rational(1) / (1 << 2 * t)) / 2;
        }
      }
    }
    const AltModParams params{8, m, t};
    const Rational term =
        FamilyBound(params, Target().adversary).terms(Source::ours, 1, 2).values[Terms::bias];
    // The control: an eighth of the term would not do.
    outcome.passed = outcome.passed && chi_square == spec::output_chi_square(params) &&
                     distance <= term && term < 8 * distance;
    outcome.detail += fmt::format("; m = {}: exact {:.3f}, term {:.3f}", m,
                                  distance.convert_to<double>(), term.convert_to<double>());
  }
  return outcome;
}

Outcome chain_preset() {
  const FamilyBound bound(std::get<FamilyParams>(preset("lwe-2048-q55").params),
                          Target().adversary);
  const Terms ours = bound.terms(Source::ours, 1, 1);
  const Terms paper = bound.terms(Source::paper, 1, 1);
  return {ours.hardness_known && ours.statistical() <= rational_pow2(-41) &&
              ours.total() < paper.total(),
          fmt::format("for each sample: ours 2^{:.1f}, the paper's 2^{:.1f}",
                      approximate_log2(ours.statistical()), approximate_log2(paper.statistical()))};
}

Outcome paper_coupling() {
  constexpr int most_log2_lambda = 256;
  int paper_last_void = 0;
  int ours_last_void = 0;
  Plot plot{"The chance that the chain remembers its start",
            "log₂ λ",
            "log₂ bound",
            {{"Claim 5's bound"},
             {"our bound"},
             {"1, where a bound is void", Series::Look::dashed, {{4, 0}, {most_log2_lambda, 0}}}}};
  for (int log2_lambda = 4; log2_lambda <= most_log2_lambda; ++log2_lambda) {
    const PaperParams p(spec::pow2(log2_lambda), 2, Rational(16) / 5);
    const Rational paper = spec::paper_coupling_bound(p.kappa, p.tau, p.bound, p.q);
    const Rational ours = spec::lwe_coupling_bound(p.kappa, p.tau, p.bound, p.q);
    paper_last_void = paper >= 1 ? log2_lambda : paper_last_void;
    ours_last_void = ours >= 1 ? log2_lambda : ours_last_void;
    plot.series[0].points.emplace_back(log2_lambda, approximate_log2(paper));
    plot.series[1].points.emplace_back(log2_lambda, approximate_log2(ours));
  }
  return {ours_last_void < 5 && paper_last_void > 80 && paper_last_void < most_log2_lambda,
          fmt::format("the last lambda at which the bound is 1 or more: 2^{} for the paper's, 2^{} "
                      "for ours",
                      paper_last_void, ours_last_void),
          false, plot};
}

// B = σκ is whole at this σ, so no rounding enters.
Outcome paper_noise_rate() {
  constexpr int sigma = 3;
  int last_too_large = 0;
  bool rates_match = true;
  for (int log2_lambda = 4; log2_lambda <= 256; ++log2_lambda) {
    const PaperParams p(spec::pow2(log2_lambda), 2, sigma);
    rates_match = rates_match && p.q == sigma * 4 * p.kappa * p.lambda;
    last_too_large = 4 * p.kappa > p.lambda ? log2_lambda : last_too_large;
  }
  return {rates_match && last_too_large < 9,
          fmt::format("the last lambda below 4 kappa is 2^{}", last_too_large)};
}

}  // namespace

std::vector<Check> bound_checks() {
  return {
      {"theorem-3/presets", Evidence::measured,
       "At 2^32 queries the bound's statistical part is at most 2^-64 for altmod-wide and "
       "cdh-ristretto, with a key of at most 64 MB, and above that for altmod-128 and each toy.",
       "every preset", trees_meet_their_target},
      {"theorem-3/output-bias", Evidence::exhaustive,
       "Over every matrix B and all trits w, the mean chi-square distance of B (w mod 2) from "
       "uniform is the planner's, and the mean distance of two outputs is within its term.",
       "altmod at m = 4 to 6, t = 1 and 2", output_bias_is_counted},
      {"theorem-4/preset", Evidence::measured,
       "The bound's statistical part is at most 2^-41 for each sample, and below the paper's.",
       "lwe-2048-q55", chain_preset},
      {"corollary-6/noise-rate", Evidence::measured,
       "With the paper's parameters sigma/q is 1 / 4 kappa lambda, and 4 kappa <= lambda from "
       "2^9 on.",
       "the powers of two from 2^4 to 2^256", paper_noise_rate},
      {"claim-5/gap-void-bound", Evidence::measured,
       "With the paper's parameters, Claim 5's bound is 1 or more past lambda = 2^80; ours is "
       "below 1 at each power of two from 2^5 on.",
       "the powers of two from 2^4 to 2^256", paper_coupling}};
}

}  // namespace taper::tools
