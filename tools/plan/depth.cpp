#include "taper/tools/plan/depth.hpp"

#include <fmt/format.h>

#include "taper/spec/bounds/paper.hpp"
#include "taper/spec/bounds/recurrences.hpp"

namespace taper::tools {
namespace {

using spec::ceil_log2;
using spec::ExactSizes;
using spec::PaperParams;
using spec::Recurrences;

Recurrences<ExactSizes> recurrences() {
  static ExactSizes sizes;
  return Recurrences(sizes);
}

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

Integer sampler_depth(const Integer& kappa) { return recurrences().sampler(kappa); }

Integer lwe_depth(const Integer& n, const Integer& log2_q, const Integer& kappa, int tau) {
  return recurrences().lwe(n, log2_q, sampler_depth(kappa), tau);
}

Integer lpn_depth(const Integer& n, const Integer& kappa, int tau) {
  return 1 + ceil_log2(n + 1) + (tau - 1) * Integer(ceil_log2(kappa) + 1);
}

Integer altmod_depth(const Integer& n, const Integer& m) {
  return 1 + 3 * ceil_log2(n) + ceil_log2(m);
}

Integer hash_depth(const Integer& input_bits) { return recurrences().hash(input_bits); }

Integer tapered_depth(const std::vector<Integer>& levels, const Integer& arity_bits) {
  return recurrences().tapered(levels, arity_bits);
}

Integer ggm_depth(const Integer& family, const Integer& levels, const Integer& arity_bits) {
  return recurrences().selection(arity_bits) + levels * family;
}

Integer naor_reingold_depth(const Integer& family, const Integer& input_bits) {
  return recurrences().selection(1) + ceil_log2(input_bits) * family;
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

}  // namespace taper::tools
