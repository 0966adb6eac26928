// The list of all checks, and the one that needs both the sampler and the audit.
#include "taper/tools/plan/checks.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "taper/impl/sampler/sampler.hpp"
#include "taper/proofs/proofs.hpp"
#include "taper/proofs/seam/files.hpp"
#include "taper/props/property.hpp"
#include "taper/props/props.hpp"
#include "taper/tools/audit/audit.hpp"
#include "taper/tools/audit/histogram.hpp"
#include "taper/tools/ledger/ledger.hpp"

namespace taper::tools {
namespace {

using props::rounded_gaussian;

props::Finding fitted_histogram(std::uint64_t seed) {
  constexpr double false_alarm = 1e-9;
  const impl::Sampler sampler({64, Ratio(16, 5)});
  auto random = impl::RandomStream::from_seed(seed);
  props::SampleTally tally(3.2, std::nullopt);
  while (tally.count < 200'000) {
    tally.add(sampler.sample_signed(sampler.draw_input(random)));
  }
  const double fit = fit_p_value(tally, tally.bins.masses(rounded_gaussian(3.2L)));
  const double control = fit_p_value(tally, tally.bins.masses(rounded_gaussian(3.3L)));
  const std::string report =
      fmt::format("chi-squared p = {:.3g}; control, against sigma = 3.3: p = {:.3g}", fit, control);
  props::require(fit > false_alarm && control < false_alarm, [&] { return std::string(report); });
  return {report, histogram_plot(tally)};
}

std::vector<Check> audit_checks(const CheckOptions& options) {
  props::CheckList checks(options);
  checks.measured("lemma-13/histogram", "200,000 samples fit the rounded Gaussian.",
                  "kappa = 64, sigma = 3.2",
                  [seed = checks.options().seed] { return fitted_histogram(seed); });
  return checks.take();
}

}  // namespace

std::vector<Check> all_checks(const CheckOptions& options) {
  std::vector<Check> checks;
  std::ranges::transform(proofs::all_obligations(options.deep), std::back_inserter(checks),
                         proofs::as_check);
  checks.push_back(proofs::coq::printed_is_current());
  for (std::vector<Check> more :
       {bound_checks(), depth_checks(), audit_checks(options), props::all_checks(options)}) {
    std::ranges::move(more, std::back_inserter(checks));
  }
  return checks;
}

}  // namespace taper::tools
