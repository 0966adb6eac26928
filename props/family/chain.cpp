// Theorem 4's proof, executed on the spec's chain.
#include <bit>

#include <fmt/format.h>

#include "taper/impl/family/family.hpp"
#include "taper/props/family/family.hpp"
#include "taper/props/family/generators.hpp"
#include "taper/props/family/tiny.hpp"
#include "taper/props/generators.hpp"
#include "taper/spec/bounds/coupling.hpp"
#include "taper/spec/bounds/distance.hpp"
#include "taper/spec/family/family.hpp"

namespace taper::props {
namespace {

using spec::Chain;
using spec::Integer;
using spec::Rational;
using spec::Vector;

// A row's top bits in the two runs: the first run's is bit 0 of the index.
using TopBits = std::array<Rational, 4>;
using NoisePairs = std::map<std::pair<int, int>, Rational>;

NoisePairs noise_pairs(const Chain& chain, const TopBits& child) {
  std::vector<int> noise(std::size_t{1} << chain.kappa);
  for (std::size_t r = 0; r < noise.size(); ++r) {
    noise[r] = chain.sampler(r).convert_to<int>();
  }
  std::map<std::array<int, 5>, int> counts;
  for (std::size_t a = 0; a < noise.size(); ++a) {
    for (std::size_t b = 0; b < noise.size(); ++b) {
      ++counts[{noise[a], noise[b], std::popcount(a & ~b), std::popcount(~a & b),
                std::popcount(a & b)}];
    }
  }
  NoisePairs pairs;
  for (const auto& [kind, count] : counts) {
    const auto [first, second, only_first, only_second, both] = kind;
    const int neither = static_cast<int>(chain.kappa) - only_first - only_second - both;
    pairs[{first, second}] += count * spec::power(child[0], neither) *
                              spec::power(child[1], only_first) *
                              spec::power(child[2], only_second) * spec::power(child[3], both);
  }
  return pairs;
}

// The pads make the affine parts uniform and independent, and no two rows share a child, so one
// row's distribution for each layer tells all.
Rational exact_coupling(const Chain& chain) {
  NoisePairs pairs = noise_pairs(chain, {Rational(1) / 2, 0, Rational(1) / 2, 0});
  for (std::size_t layer = 1; layer < chain.tau; ++layer) {
    TopBits row;
    for (const auto& [noise, mass] : pairs) {
      std::array<int, 4> counts{};
      for (Integer z = 0; z < chain.q; ++z) {
        ++counts.at((chain.top_bit((z + noise.first) % chain.q) +
                     2 * chain.top_bit((z + noise.second) % chain.q))
                        .convert_to<std::size_t>());
      }
      for (std::size_t i = 0; i < row.size(); ++i) {
        row[i] += mass * counts[i] / chain.q;
      }
    }
    pairs = noise_pairs(chain, row);
  }
  Rational differ = 0;
  for (const auto& [noise, mass] : pairs) {
    differ += noise.first != noise.second ? mass : 0;
  }
  return differ;
}

// A key for q = 2 and n = 1, with each secret 1.
Vector with_pads(const BitString& pads) {
  Vector key(2 * pads.size(), 1);
  for (std::size_t row = 0; row < pads.size(); ++row) {
    key[2 * row + 1] = pads.bit(row);
  }
  return key;
}

// The same by running the chain on every pad and every start, for q = 2 and n = 1.
Rational counted_coupling(const Chain& chain) {
  std::uint64_t differ = 0;
  const std::size_t rows = chain.shape.key_bits / 2;
  for_every_string(rows, [&](const BitString& pads) {
    const Vector key = with_pads(pads);
    const auto z = chain.affine_parts(key, {1});
    const Integer real = chain.evaluate(key, {1});
    for_every_string(chain.rows(0), [&](const BitString& start) {
      differ += chain.finish(z, 0, chain.elements(start)) != real ? 1 : 0;
    });
  });
  return differ * spec::rational_pow2(-static_cast<int>(rows + chain.rows(0)));
}

std::string compared(const std::string& name, const Rational& exact, const Rational& bound) {
  const std::string report = fmt::format("{}: exact {:.3g}, bound {:.3g}", name,
                                         exact.convert_to<double>(), bound.convert_to<double>());
  require(0 < exact && exact <= bound, [&] { return std::string(report); });
  return report + "; ";
}

std::string lwe_coupling() {
  std::string report;
  for (const auto& [q, tau] : {std::pair(512, 3), {512, 2}, {130, 4}}) {
    const LweParams params{1, static_cast<std::size_t>(tau), {8, Ratio(1), q, 2}};
    report += compared(fmt::format("q = {}, tau = {}", q, tau), exact_coupling(Chain(params)),
                       spec::lwe_coupling_bound(8, tau, spec::noise_bound(params.noise), q));
  }
  require(exact_coupling(Chain(LweParams{1, 2, {8, Ratio(20), 512}})) >
              spec::lwe_coupling_bound(8, 2, 2, 512),
          [] { return "control: noise beyond B stays within the bound"; });
  return report + "control: noise beyond B exceeds it";
}

std::string lpn_coupling() {
  std::string report;
  for (const auto& [kappa, tau] : {std::pair(2, 3), {3, 2}, {6, 3}, {7, 4}}) {
    const Chain chain(LpnParams{1, static_cast<std::size_t>(tau), static_cast<std::size_t>(kappa)});
    const Rational exact = exact_coupling(chain);
    require(kappa > 3 || exact == counted_coupling(chain),
            [] { return "the recursion differs from a count over all pads and starts"; });
    report += compared(fmt::format("kappa = {}, tau = {}", kappa, tau), exact,
                       spec::lpn_coupling_bound(kappa, tau));
  }
  Chain constant_rate(LpnParams{1, 3, 6});
  constant_rate.sampler = [](const Integer& r) { return r % 2; };
  require(exact_coupling(constant_rate) > spec::lpn_coupling_bound(6, 3),
          [] { return "control: noise of rate 1/2 stays within the bound"; });
  return report + "control: noise of rate 1/2 exceeds it";
}

// Between the two chains' outputs on one input, asked m times. The real chain repeats its answer.
Rational distance_on_repeats(const Chain& chain, int m) {
  const std::size_t rows = chain.shape.key_bits / 2;
  std::vector<Rational> excess(m + 1);  // Of one string with that many ones.
  for_every_string(rows, [&](const BitString& pads) {
    const Vector key = with_pads(pads);
    const auto z = chain.affine_parts(key, {1});
    Rational one = 0;
    for_every_string(chain.rows(0), [&](const BitString& start) {
      one += chain.finish(z, 0, chain.elements(start));
    });
    one /= spec::pow2(static_cast<int>(chain.rows(0)));
    excess.at(chain.evaluate(key, {1}) == 1 ? m : 0) += 1;
    for (int ones = 0; ones <= m; ++ones) {
      excess.at(ones) -= spec::power(one, ones) * spec::power(1 - one, m - ones);
    }
  });
  // Only the two constant strings can have an excess.
  return (std::max<Rational>(excess.front(), 0) + std::max<Rational>(excess.back(), 0)) /
         spec::pow2(static_cast<int>(rows));
}

std::string hybrids_are_close() {
  const Chain chain(LpnParams{1, 2, 3});
  const Rational each = spec::lpn_coupling_bound(3, 2);
  std::string report;
  for (const int m : {2, 3, 8}) {
    report += compared(fmt::format("m = {}", m), distance_on_repeats(chain, m), m * each);
  }
  require(distance_on_repeats(chain, 8) > each,
          [] { return "control: the bound holds without its factor m"; });
  return report + "control: at m = 8 it exceeds one input's bound";
}

// The hybrid's key and fresh values are drawn, and the challenge is made from them. The reduction
// gets a key whose secrets, up to the challenge's layer, are other ones.
void reduction_simulates(bool with_noise) {
  const LweParams params{draw_size(1, 3), draw_size(1, 2), {8, Ratio(3), 2 * draw_size(8, 500), 9}};
  const Chain chain = draw_int(0, 1) == 0 ? Chain(params) : Chain(LpnParams{params.n, 3, 2});
  const std::size_t layer = draw_size(1, chain.tau);  // i* + 1, so i* = 0 is included.
  const auto uniform = [&](std::size_t count) {
    Vector values(count);
    for (Integer& value : values) {
      value = draw_word() % chain.q;
    }
    return values;
  };
  const Vector key = uniform(chain.shape.key_bits / chain.shape.output_bits);
  const Vector a = uniform(params.n);
  const Vector start = uniform(chain.rows(layer - 1));
  const Vector noise = with_noise ? chain.noise_from(start) : Vector(chain.rows(layer));
  const Vector random = uniform(chain.rows(layer));

  Vector coins = key;
  Vector real = noise;  // S·a + e
  Vector shifted = random;
  for (std::size_t i = 1, next = 0; i <= layer; ++i) {
    for (std::size_t row = 0; row < chain.rows(i); ++row, ++next) {
      for (std::size_t j = 0; j < params.n; ++j, ++next) {
        coins[next] = (key[next] + 1) % chain.q;
        if (i == layer) {
          real[row] = (real[row] + key[next] * a[j]) % chain.q;
        }
      }
      if (i == layer) {
        shifted[row] = (random[row] + key[next]) % chain.q;  // Uniform, as `random` is.
      }
    }
  }
  const auto z = chain.affine_parts(key, a);
  require(spec::simulate_chain(chain, layer, coins, a, real) == chain.finish(z, layer - 1, start),
          [&] { return fmt::format("a real challenge does not give hybrid {}", layer - 1); });
  require(spec::simulate_chain(chain, layer, coins, a, random) == chain.finish(z, layer, shifted),
          [&] { return fmt::format("a random challenge does not give hybrid {}", layer); });
}

// Two outputs on one input agree more often in hybrid 0 than in hybrid 1.
std::string first_step_is_needed() {
  const Chain chain(LpnParams{1, 2, 2});
  std::array<Rational, 2> agree;
  for (const std::size_t start : {0, 1}) {
    for_every_string(chain.shape.key_bits, [&](const BitString& key) {
      const auto z = chain.affine_parts(chain.elements(key), {1});
      Rational ones = 0;
      for_every_string(chain.rows(start), [&](const BitString& y) {
        ones += chain.finish(z, start, chain.elements(y)) *
                spec::rational_pow2(-static_cast<int>(y.size()));
      });
      agree[start] += (ones * ones + (1 - ones) * (1 - ones)) *
                      spec::rational_pow2(-static_cast<int>(key.size()));
    });
  }
  const std::string report =
      fmt::format("they agree with probability {} and {}", agree[0].str(), agree[1].str());
  require(agree[0] != agree[1], [&] { return std::string(report); });
  return report;
}

void last_pad_is_bijection() {
  const FamilyParams params = LweParams{draw_size(1, 3), 2, {8, Ratio(3), 2 * draw_size(1, 12)}};
  const std::uint64_t q = std::get<LweParams>(params).noise.q.word(0);
  const FamilyPtr family = draw_element({impl::make_family, spec::make_family})(params);
  const std::size_t width = family->shape().output_bits;
  const BitString others = draw_keys(*family, 1).slice(0, family->shape().key_bits - width);
  const BitString input = draw_inputs(*family, 1);
  Tally outputs;
  for (std::uint64_t pad = 0; pad < q; ++pad) {
    BitString key = others;
    key.append_field(pad, width);
    outputs.add(family->evaluate(key, input));
  }
  require(outputs.counts().size() == q && outputs.counts().rbegin()->first == q - 1,
          [&] { return "the outputs miss an element for " + to_json(params).dump(); });
}

}  // namespace

void add_chain(CheckList& checks) {
  checks.exhaustive(
      "claim-5/lwe-exact",
      "A uniform start changes the output with probability at most (kappa 4B/q)^(tau-1).",
      "LWE at kappa = 8, B = 2", lwe_coupling);
  checks.exhaustive("claim-5/lpn-exact",
                    "A uniform start changes the output with probability at most 2^-kappa (kappa "
                    "2^(1-kappa))^(tau-1).",
                    "LPN at kappa <= 7", lpn_coupling);
  checks.exhaustive(
      "lemma-22/exact",
      "On one input asked m times, the exact distance between the chain and the chain "
      "with a uniform start is at most m times Claim 5's bound.",
      "LPN at kappa = 3, tau = 2", hybrids_are_close);
  checks.property(
      "lemma-23/simulates",
      "For every i* from 0, the reduction gives hybrid i* on LWE samples whose noise is "
      "the sampler's, and hybrid i* + 1 on uniform ones.",
      "generated LWE and LPN chains", 100, [] { reduction_simulates(true); });
  checks.control("lemma-23/control", "On samples without noise it does not.",
                 "generated LWE and LPN chains", 100, [] { reduction_simulates(false); });
  checks.exhaustive("lemma-23/gap-first-step",
                    "Hybrids 0 and 1 differ, so the lemma is needed from i* = 0.",
                    "LPN at kappa = 2, tau = 2", first_step_is_needed);
  checks.property("construction-3/key-uniform",
                  "As the last pad runs through Z_q, so does the output, in spec and in impl.",
                  "generated q <= 24", 60, last_pad_is_bijection);
}

}  // namespace taper::props
