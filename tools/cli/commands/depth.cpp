

#include "taper/tools/plan/depth.hpp"

#include <algorithm>
#include <bit>

#include <fmt/format.h>

#include "taper/impl/circuit/circuit.hpp"
#include "taper/tools/cli/command.hpp"
#include "taper/tools/cli/streams.hpp"
#include "taper/tools/ledger/report/svg.hpp"
#include "taper/tools/plan/figures.hpp"

namespace taper::tools {
namespace {

using spec::Integer;

std::string shown(const Integer& depth) {
  return depth < 1'000'000'000 ? depth.str() : as_power(depth);
}

std::string ratio(const Integer& a, const Integer& b) {
  const spec::Rational value = spec::Rational(a) / b;
  return value < 1'000'000 ? fmt::format("{:.2f}", value.convert_to<double>()) : as_power(value);
}

std::string csv(const std::vector<DepthRow>& rows) {
  std::string text = "log2_lambda,levels,family,sampler,tapered,ggm,naor_reingold,source,kind\n";
  for (const DepthRow& row : rows) {
    text += fmt::format("{},{},{},{},{},{},{},recurrence,upper bound\n", row.log2_lambda,
                        row.levels, row.family.str(), row.sampler.str(), row.tapered.str(),
                        row.ggm.str(), row.naor_reingold.str());
  }
  return text;
}

std::string comparison(const std::vector<DepthRow>& rows, Integer DepthRow::* other,
                       std::string_view name) {
  const auto last_loss = std::ranges::find_if(
      rows.rbegin(), rows.rend(), [&](const DepthRow& row) { return row.tapered >= row.*other; });
  if (last_loss == rows.rbegin()) {
    return fmt::format("By these bounds, tapering does not beat {}.\n", name);
  }
  const DepthRow& first = *last_loss.base();
  return fmt::format(
      "By these bounds, tapering beats {} from lambda = 2^{} on: by a factor of {} there, and {} "
      "at 2^256.\n",
      name, first.log2_lambda, ratio(first.*other, first.tapered),
      ratio(rows.back().*other, rows.back().tapered));
}

std::string tree_table(const std::vector<DepthRow>& rows, std::string_view family, Domain domain) {
  const auto line = [](const auto&... cells) {
    return fmt::format("{:>8}{:>8}{:>9}{:>10}{:>12}{:>15}{:>13}\n", cells...);
  };
  std::string text =
      fmt::format("Depth over {}, on {}.\nEvery figure is an upper bound, from a recurrence.\n\n",
                  family,
                  domain == Domain::path ? "a path of l digits of log lambda bits"
                                         : "inputs of lambda bits") +
      line("lambda", "levels", "family", "tapered", "plain GGM", "Naor-Reingold", "GGM/tapered");
  for (const DepthRow& row : rows) {
    const auto exponent = static_cast<unsigned>(row.log2_lambda);
    if (std::has_single_bit(exponent) || exponent == 5 || exponent == 17) {  // There ℓ grows.
      text += line(fmt::format("2^{}", exponent), row.levels, shown(row.family), shown(row.tapered),
                   shown(row.ggm), shown(row.naor_reingold), ratio(row.ggm, row.tapered));
    }
  }
  return text + "\n" + comparison(rows, &DepthRow::ggm, "plain GGM") +
         comparison(rows, &DepthRow::naor_reingold, "Naor-Reingold");
}

std::string sampler_table(const DepthRow& last) {
  const auto line = [](const auto&... cells) {
    return fmt::format("{:>8}{:>16}{:>14}{:>21}\n", cells...);
  };
  std::string text =
      "\nThe sampler, at sigma = 3.2 and q = 2^32. Exact depths come from its builder, with no "
      "gate stored.\n\n" +
      line("kappa", "exact depth", "upper bound", "over (log kappa)^3");
  for (const int log : {3, 4, 5, 6, 7, 8, 12, 16}) {
    const Integer bound = sampler_depth(spec::pow2(log));
    const bool is_exact = log <= 7;
    const Integer depth = is_exact ? impl::measure_depth(impl::sampler_blueprint(
                                         {1 << log, Ratio(16, 5), Natural::power_of_two(32)}))
                                   : bound;
    text +=
        line(1 << log, is_exact ? depth.str() : "-", bound.str(), ratio(depth, log * log * log));
  }
  return text + fmt::format(
                    "\nAt lambda = 2^256 the chain's depth is {} log lambda, of which one sampler "
                    "is {}.\n",
                    ratio(last.family, last.log2_lambda), ratio(last.sampler, last.log2_lambda));
}

int depth(const Arguments& arguments) {
  const std::string family =
      arguments.choice("--family", {ensemble_names.begin(), ensemble_names.end()});
  const auto ensemble =
      static_cast<Ensemble>(std::ranges::find(ensemble_names, family) - ensemble_names.begin());
  const Domain domain =
      arguments.choice("--domain", {"path", "input"}) == "path" ? Domain::path : Domain::input;
  check_destinations(arguments, {"--csv", "--svg"});
  const std::vector<DepthRow> rows = depth_rows(ensemble, domain);
  deliver(arguments,
          [&] {
            return tree_table(rows, family, domain) +
                   (ensemble == Ensemble::lwe ? sampler_table(rows.back()) : "");
          },
          {{"--csv", [&] { return csv(rows); }},
           {"--svg", [&] { return to_svg(depth_plot(ensemble, domain)); }}});
  return exit_ok;
}

}  // namespace

Command depth_command() {
  return {
      "depth",
      "Compare the depths of the tapered tree, plain GGM and Naor-Reingold",
      {{"--family", "F", "lwe (default), lpn or altmod"},
       {"--domain", "D", "path (default): the tree's l digits; input: lambda bits, with the hash"},
       {"--csv", "FILE", "also write every lambda from 2^4 to 2^256"},
       {"--svg", "FILE", "also write a plot"}},
      {"taper depth", "taper depth --family altmod --csv depth.csv --svg depth.svg"},
      depth};
}

}  // namespace taper::tools
