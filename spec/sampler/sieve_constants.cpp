#include "taper/spec/sampler/sieve_constants.hpp"

#include <functional>

#include "taper/spec/real.hpp"

namespace taper::spec {
namespace {

constexpr int working_bits = 128;

Integer nearest(const Rational& x, int fraction_bits = 32) {
  return floor(x * pow2(fraction_bits) + Rational(1) / 2);
}

// The coefficients, lowest first, of the polynomial that meets f at these points.
std::vector<Rational> through(const std::vector<Rational>& points,
                              const std::function<Rational(const Rational&)>& f) {
  std::vector<Rational> sum(points.size());
  for (const Rational& point : points) {
    std::vector<Rational> term = {f(point)};
    for (const Rational& other : points) {
      if (other != point) {
        term.emplace_back(0);
        for (std::size_t j = term.size(); j-- > 0;) {
          term[j] = ((j > 0 ? term[j - 1] : 0) - other * term[j]) / (point - other);
        }
      }
    }
    std::ranges::transform(sum, term, sum.begin(), std::plus());
  }
  return sum;
}

// Chebyshev's nodes on [0, 1], which make an interpolant nearly the best polynomial.
std::vector<Rational> nodes(int count) {
  std::vector<Rational> all;
  for (int i = 0; i < count; ++i) {
    const Rational turns = round_outward(Rational(2 * i + 1) / (4 * count), 32).lo;
    all.emplace_back((1 - cos_turns(turns, working_bits).lo) / 2);
  }
  return all;
}

Rational scaled_log(const Rational& x) { return log2(x, working_bits).lo / 32; }

}  // namespace

SieveConstants sieve_constants() {
  SieveConstants constants;
  std::vector<Rational> points = nodes(5);
  std::ranges::for_each(points, [](Rational& r) { r /= 18; });
  const auto log = through(points, [](const Rational& r) { return -scaled_log(1 - 2 * r); });
  for (int i = 0; i < 8; ++i) {
    const Integer& step = constants.steps.emplace_back(8 * pow2(32) / (9 + i));
    constants.log_of_steps.push_back(nearest(scaled_log(Rational(step) / pow2(31)) + log[0]));
  }

  // The cosine is exact at t = 1, so the nodes are stretched until the first is 0.
  const Rational below_one = 1 - rational_pow2(-20);
  points = nodes(6);
  std::ranges::for_each(points,
                        [first = points[0]](Rational& w) { w = (w - first) / (1 - first); });
  const auto cosine = through(points, [&](const Rational& w) {
    const Rational t = round_outward(sqrt(1 - w, working_bits), 96).lo;
    return Rational(below_one * cos_turns(t / 4, working_bits).lo);
  });

  const auto rounded = [](const Rational& c) { return nearest(c); };
  std::transform(log.begin() + 1, log.end(), std::back_inserter(constants.log_series), rounded);
  std::transform(cosine.begin() + 1, cosine.end(), std::back_inserter(constants.cosine_series),
                 rounded);
  constants.variance_factor =
      nearest(64 * ln(Rational(2), working_bits).lo / (below_one * below_one), 56);
  return constants;
}

}  // namespace taper::spec
