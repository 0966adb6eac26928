#include "taper/cli/ledger.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>
#include <fnmatch.h>

#include "taper/proofs/proofs.hpp"
#include "taper/props/props.hpp"

namespace taper::cli {

const std::vector<Claim>& claims() {
  static const std::vector<Claim> all = {
      {"lemma-2",
       "The hash is pairwise independent, so q inputs collide with probability at most q^2 / "
       "2|Y|."},
      {"lemma-3", "A sum of families is as pseudorandom as its best part."},
      {"lemma-4", "A product of n copies multiplies the advantage by at most n."},
      {"lemma-5", "Dropping output bits does not raise the advantage."},
      {"corollary-1", "The output can be stretched to any length."},
      {"lemma-6", "The XOR of n almost-random families is bad only where all n are."},
      {"lemma-7", "An almost-random family resists adaptive queries."},
      {"lemma-8", "A one-time pad makes any family key-uniform."},
      {"construction-1", "The library's tapering tree is the spec's."},
      {"lemma-9",
       "The levels' depths add up geometrically, and the measured trees keep to that sum."},
      {"lemma-10", "The tree's reduction simulates each of two neighbouring hybrids exactly."},
      {"lemma-11", "Queries with distinct hash prefixes get uniform answers."},
      {"theorem-3", "The tree is a PRF.", "the weak PRF's security"},
      {"lemma-13", "Box-Muller turns two uniform reals into a standard Gaussian.",
       "a classical theorem"},
      {"lemma-14", "The Taylor polynomial of ln errs by at most 2^-kappa on [1/2, 1]."},
      {"lemma-15", "The Taylor polynomial of cos errs by at most 2^(13-kappa) on [0, 2 pi]."},
      {"lemma-16", "Newton's root converges quadratically from above, and survives truncation."},
      {"construction-2", "The library's sampler is the spec's."},
      {"lemma-17", "At the sizes measured, the sampler's depth grows as a polylogarithm of kappa."},
      {"corollary-4",
       "At the sizes measured, the bounded sampler's depth grows as a polylogarithm of kappa."},
      {"claim-1",
       "The fixed-point Gaussian is within delta of real Box-Muller on the same input, and nothing "
       "overflows. The cost of truncating real inputs is tested only."},
      {"claim-2",
       "Rounding is stable away from half-integers, whose small mass is argued on paper and "
       "tested."},
      {"lemma-18", "The sampler is statistically close to the rounded Gaussian."},
      {"corollary-5", "The bounded sampler is statistically close to the rounded Gaussian."},
      {"construction-3", "The library's LWE chain is the spec's, and key-uniform."},
      {"lemma-19",
       "At the sizes measured, the LWE chain's depth grows as log n, plus a sampler for each "
       "layer."},
      {"claim-5", "The chain forgets its start."},
      {"lemma-23", "The chain's reduction simulates each of two neighbouring hybrids."},
      {"theorem-4", "The LWE chain is a weak PRF.", "LWE"},
      {"theorem-5", "LPN gives a weak PRF of logarithmic depth.",
       "LPN, and on a cited construction, for which our chain stands in"},
      {"corollary-10", "A synthesizer can stand in for the weak PRF.",
       "the synthesizer's security"},
      {"corollary-11", "CDH gives a PRF of logarithmic depth.",
       "CDH, and on Naor and Reingold's synthesizer"},
  };
  return all;
}

std::vector<Check> all_checks(const CheckOptions& options) {
  std::vector<Check> checks = proofs::all_checks(options);
  std::ranges::move(props::all_checks(options), std::back_inserter(checks));
  return checks;
}

bool selects(const std::string& glob, const std::string& id) {
  const auto matches = [&](const std::string& text) {
    return fnmatch(glob.c_str(), text.c_str(), 0) == 0;
  };
  return matches(id) || matches(id.substr(0, id.find('/')));
}

std::string_view name_of(Status status) {
  constexpr std::array<std::string_view, 4> names = {"holds", "fails", "open", "assumed"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view name_of(Evidence kind) {
  constexpr std::array<std::string_view, 4> names = {"proof", "exhaustive", "property", "measured"};
  return names.at(static_cast<std::size_t>(kind));
}

Verdict judge(const Claim& claim, std::vector<Result> results, std::size_t declared) {
  Verdict verdict{claim, Status::open, "", std::move(results)};
  if (!all_passed(verdict.results)) {
    verdict.status = Status::fails;
  } else if (declared == 0 || verdict.results.size() < declared) {
    verdict.note =
        fmt::format("only {} of its {} checks were run", verdict.results.size(), declared);
  } else if (!claim.assumption.empty()) {
    verdict.status = Status::assumed;
    verdict.note = fmt::format("rests on {}", claim.assumption);
  } else {
    verdict.status = Status::holds;
  }
  return verdict;
}

}  // namespace taper::cli
