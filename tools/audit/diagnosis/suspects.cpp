#include "taper/tools/audit/diagnosis/suspects.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

namespace taper::props {
namespace {

using Real = long double;

// The discrete and the rounded Gaussian differ by 1/12 in variance. From this σ on, that is under
// 0.02% of σ, and "wrong sigma" says as much.
constexpr double widest_discrete_sigma = 16;
// Beyond 13σ a weight is below 2^−121.
constexpr double negligible_sigmas = 13;
// Up to here the sums over a binomial's support stay quick.
constexpr double largest_eta = 512;

// From weights on the integers from −reach to reach.
Mass weighted(int reach, const std::function<double(int)>& weight) {
  return [=](Real least, Real most) {
    double inside = 0;
    double all = 0;
    for (int k = -reach; k <= reach; ++k) {
      all += weight(k);
      inside += least <= k && k <= most ? weight(k) : 0;
    }
    return inside / all;
  };
}

Mass centred_binomial(int eta) {
  return weighted(eta, [=](int k) {
    return std::exp(2 * std::lgamma(eta + 1) - std::lgamma(eta + k + 1) - std::lgamma(eta - k + 1));
  });
}

std::string sigma_hint(double fitted, double sigma) {
  const double width = std::sqrt(2 * std::numbers::pi);
  for (const auto& [value, name] :
       {std::pair(sigma * sigma, "sigma squared"),
        {std::sqrt(sigma), "the root of sigma"},
        {sigma / width, "sigma over sqrt(2 pi), as if sigma were the width"},
        {sigma * width, "the width, sigma times sqrt(2 pi)"}}) {
    // Within 2% of that value, where that is more than 5% from σ itself.
    if (std::abs(fitted / value - 1) < 0.02 && std::abs(value / sigma - 1) > 0.05) {
      return fmt::format(", which is about {}", name);
    }
  }
  return "";
}

void add_tail_cuts(std::vector<Suspect>& all, const SampleTally& tally) {
  const auto cut = static_cast<Real>(tally.largest);
  const Mass right = rounded_gaussian(tally.sigma);
  const double kept = right(-cut, cut);
  const auto inside = [=](Real least, Real most) {
    return right(std::max(least, -cut), std::min(most, cut));
  };
  const auto share = [=](Real least, Real most, Real place) {
    return least <= place && place <= most ? (1 - kept) / 2 : 0;
  };
  const std::string text = fmt::format("tail cut: no sample is beyond {} ({:.2f} sigma)",
                                       tally.largest, cut / tally.sigma);
  all.push_back(
      {"tail-cut", text, [=](Real least, Real most) { return inside(least, most) / kept; }, 1});
  all.push_back({"tail-cut", text + ", and larger ones are clamped",
                 [=](Real least, Real most) {
                   return inside(least, most) + share(least, most, cut) + share(least, most, -cut);
                 },
                 1});
  all.push_back(
      {"tail-cut", text,
       [=](Real least, Real most) { return inside(least, most) + 2 * share(least, most, 0); }, 1});
}

}  // namespace

std::vector<Suspect> suspects(const SampleTally& tally, double fitted) {
  const double sigma = tally.sigma;
  std::vector<Suspect> all = {
      {"truncation", "truncation: the samples are cast toward zero, not rounded",
       [=](Real least, Real most) {
         return normal_mass(least > 0 ? least : least - 1, most < 0 ? most : most + 1, sigma);
       }},
      {"half-then-truncation",
       "truncation after adding 1/2, as in (int)(x + 0.5): negative samples are 1 too large",
       [=](Real least, Real most) {
         return normal_mass(least - (least > 0 ? 0.5L : 1.5L), most + (most < 0 ? -0.5L : 0.5L),
                            sigma);
       }},
      {"flooring", "flooring: the samples are rounded down", rounded_gaussian(sigma, -0.5)},
      {"ceiling", "ceiling: the samples are rounded up", rounded_gaussian(sigma, 0.5)},
      {"wrong-sigma",
       fmt::format("wrong sigma: the samples fit sigma = {:.5g}{}", fitted,
                   sigma_hint(fitted, sigma)),
       rounded_gaussian(fitted), 1},
      {"shifted", fmt::format("shifted: the mean is {:.5g}", tally.mean()),
       rounded_gaussian(sigma, tally.mean()), 1}};
  add_tail_cuts(all, tally);
  if (sigma < widest_discrete_sigma) {
    all.push_back({"discrete-gaussian",
                   "discrete Gaussian: its variance lacks the 1/12 that rounding adds",
                   weighted(static_cast<int>(negligible_sigmas * sigma) + 1,
                            [=](int k) { return std::exp(-k * k / (2 * sigma * sigma)); })});
  }
  // A wide binomial looks Gaussian, so with another variance it must beat a wrong σ clearly.
  if (const double eta = std::round(2 * tally.variance()); eta >= 1 && eta <= largest_eta) {
    all.push_back({"centred-binomial", fmt::format("centred binomial with eta = {}", eta),
                   centred_binomial(static_cast<int>(eta)),
                   std::abs(eta - 2 * sigma * sigma) < 1 ? 0 : 2});
  }
  return all;
}

}  // namespace taper::props
