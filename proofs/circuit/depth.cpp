#include "taper/proofs/circuit/depth.hpp"

#include <fmt/core.h>

#include "taper/impl/circuit/arithmetic.hpp"
#include "taper/impl/sampler/kernel.hpp"
#include "taper/proofs/plan/paper.hpp"

namespace taper::proofs {
namespace {

using spec::ceil_log2;

// Each layer of full adders takes three wires to two, in three gates.
Integer compression(Integer height) {
  Integer depth = 0;
  for (; height > 2; height -= height / 3) {
    depth += 3;
  }
  return depth;
}

// One gate for an inversion, two for each stage of the prefix tree, and two more.
Integer addition(const Integer& width) { return 3 + 2 * ceil_log2(width); }
Integer subtraction(const Integer& width) { return 1 + compression(3) + addition(width); }
Integer multiplication(const Integer& rows, const Integer& width) {
  return 2 + compression(rows + 2) + addition(width);
}
constexpr int choice = 3;
// The count of zeros, and a shifter that starts on its high bits.
Integer normalization(const Integer& width) { return 2 + 4 * ceil_log2(width); }

Integer division(const Integer& kappa) {
  const auto bits = kappa.convert_to<std::size_t>();
  const Integer point = kappa + impl::division_guard_bits(bits);
  return subtraction(point) + impl::division_steps(bits) * multiplication(point, 2 * point + 2) +
         multiplication(kappa + 4, kappa + 3) + choice;
}

// The index's inversions and its decoder, an AND, and an XOR over the entries.
Integer selection(const Integer& arity_bits) { return 2 + ceil_log2(arity_bits) + arity_bits; }

Integer family_depth(Ensemble ensemble, const Integer& lambda) {
  const PaperParams p(std::max<Integer>(lambda, 2), 2, spec::Rational(16) / 5);
  switch (ensemble) {
    case Ensemble::lwe:
      return lwe_depth(p.n, ceil_log2(p.q), p.kappa, p.tau);
    case Ensemble::lpn:
      return lpn_depth(p.lambda, (ceil_log2(p.lambda) + 1) / 2, p.tau);
    default:
      return altmod_depth(p.lambda, p.lambda / 2);
  }
}

}  // namespace

// The cosine runs beside the radius, and ends first. Newton's first division, by 2, folds away.
Integer sampler_depth(const Integer& kappa) {
  const Integer width = kappa + impl::integer_bits;
  const Integer product = multiplication(width, kappa + width);
  const Integer input =
      1 + ceil_log2(kappa) + choice + normalization(kappa / 2) + subtraction(width);
  const Integer log =
      ceil_log2(kappa) * (product + addition(width)) + product + 2 * addition(width);
  const Integer radius = 3 + normalization(kappa / 4 + 5) + ceil_log2(kappa) * addition(width) +
                         (ceil_log2(kappa) - 1) * division(kappa) + 2 * ceil_log2(kappa);
  const Integer rounding = choice + multiplication(width, 2 * width + 61);
  const Integer bound = subtraction(65) + 4;
  return input + log + radius + product + rounding + bound;
}

Integer lwe_depth(const Integer& n, const Integer& log2_q, const Integer& kappa, int tau) {
  // The bound's comparison is longer than `sampler_depth` allows where q is above 2^64.
  const Integer layer = sampler_depth(kappa) + addition(log2_q) +
                        std::max<Integer>(subtraction(log2_q + 1) - subtraction(65), 0);
  return multiplication(n * log2_q, log2_q) + (tau - 1) * layer;
}

Integer lpn_depth(const Integer& n, const Integer& kappa, int tau) {
  return 1 + ceil_log2(n + 1) + (tau - 1) * Integer(ceil_log2(kappa) + 1);
}

Integer altmod_depth(const Integer& n, const Integer& m) {
  return 1 + 3 * ceil_log2(n) + ceil_log2(m);
}

Integer hash_depth(const Integer& input_bits) { return 1 + ceil_log2(input_bits + 1); }

// All the pools are looked up at once, and each level ends with its pad.
Integer tapered_depth(const std::vector<Integer>& levels, const Integer& arity_bits) {
  Integer depth = selection(arity_bits);
  for (const Integer& level : levels) {
    depth += level + 1;
  }
  return depth;
}

Integer ggm_depth(const Integer& family, const Integer& levels, const Integer& arity_bits) {
  return selection(arity_bits) + levels * family;
}

Integer naor_reingold_depth(const Integer& family, const Integer& input_bits) {
  return selection(1) + ceil_log2(input_bits) * family;
}

DepthRow depth_row(Ensemble ensemble, Domain domain, int log2_lambda) {
  const PaperParams p(spec::pow2(log2_lambda), 2, spec::Rational(16) / 5);
  std::vector<Integer> levels;
  levels.reserve(p.levels);
  for (int i = 0; i < p.levels; ++i) {
    levels.push_back(family_depth(ensemble, p.states[i]));
  }
  const Integer bits = domain == Domain::path ? Integer(p.levels * log2_lambda) : p.lambda;
  const Integer around = domain == Domain::path ? 0 : hash_depth(p.lambda) + log2_lambda;
  return {log2_lambda,
          p.levels,
          levels.front(),
          ensemble == Ensemble::lwe ? sampler_depth(p.kappa) : 0,
          tapered_depth(levels, log2_lambda) + around,
          ggm_depth(levels.front(), (bits + log2_lambda - 1) / log2_lambda, log2_lambda),
          naor_reingold_depth(levels.front(), bits)};
}

std::vector<DepthRow> depth_rows(Ensemble ensemble, Domain domain) {
  std::vector<DepthRow> rows;
  for (int log2_lambda = 4; log2_lambda <= 256; ++log2_lambda) {
    rows.push_back(depth_row(ensemble, domain, log2_lambda));
  }
  return rows;
}

Plot depth_plot(Ensemble ensemble, Domain domain) {
  const bool logarithmic = domain == Domain::input;
  Plot plot{fmt::format("Depth over {} (upper bounds)",
                        ensemble_names.at(static_cast<std::size_t>(ensemble))),
            "log₂ λ",
            logarithmic ? "log₂ depth" : "depth, in thousands",
            {{"tapered tree"},
             {"plain GGM"},
             {"Naor–Reingold"},
             {"the family alone", Series::Look::dashed}}};
  for (const DepthRow& row : depth_rows(ensemble, domain)) {
    auto series = plot.series.begin();
    for (const Integer& value : {row.tapered, row.ggm, row.naor_reingold, row.family}) {
      series++->points.emplace_back(row.log2_lambda, logarithmic
                                                         ? spec::approximate_log2(value)
                                                         : value.convert_to<double>() / 1000);
    }
  }
  return plot;
}

}  // namespace taper::proofs
