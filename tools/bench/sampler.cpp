// Each sampler turns the same uniform words into rounded samples, at σ = 3.2. The words are made
// beforehand, except for std::normal_distribution, which draws its own.
#include "taper/impl/sampler/sampler.hpp"

#include <cmath>
#include <numbers>
#include <random>

#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <mpfr.h>

#include "bench.hpp"
#include "taper/impl/simd/simd.hpp"

namespace taper::bench {
namespace {

constexpr std::size_t count = 2048;
constexpr std::size_t long_batch = 16384;
constexpr double sigma = 3.2;

std::span<const impl::SamplerInput> inputs(std::size_t size = count) {
  static const std::vector<impl::SamplerInput> all = [] {
    auto random = impl::RandomStream::from_seed(1);
    std::vector<impl::SamplerInput> drawn(long_batch);
    impl::Sampler({256, Ratio(1)}).draw_inputs(random, drawn);
    return drawn;
  }();
  return std::span(all).first(size);
}

std::vector<double> as_doubles(Uint128 impl::SamplerInput::* half) {
  std::vector<double> values;
  for (const auto& input : inputs()) {
    values.push_back(std::ldexp(static_cast<double>(impl::low_word(input.*half) >> 11) + 0.5, -53));
  }
  return values;
}

void add_ours(const std::string& name, impl::Simd level, SamplerParams params,
              std::size_t size = count, impl::SamplerEngine engine = impl::SamplerEngine::fast) {
  params.q = Natural::power_of_two(64);
  add(fmt::format("{}/{}", name, name_of(level)), static_cast<double>(size), [=] {
    const impl::ScopedSimd scope(level);
    return [sampler = impl::Sampler(params, engine), batch = inputs(size),
            out = std::vector<std::uint64_t>(size)]() mutable {
      sampler.sample(batch, out);
      benchmark::DoNotOptimize(out.data());
    };
  });
}

Work on_table(impl::Simd level) {
  Tails tails{};
  for (std::size_t k = 0; k < tails.size(); ++k) {
    const double beyond = (static_cast<double>(k) + 0.5) / sigma / std::numbers::sqrt2;
    tails[k] = std::llround(std::ldexp(std::erfc(beyond), 63));
  }
  std::vector<std::int64_t> words;
  for (const auto& input : inputs()) {
    words.push_back(static_cast<std::int64_t>(input.u1));
  }
  return [=, out = words]() mutable {
    sample_from_table(level, tails, words, out);
    benchmark::DoNotOptimize(out.data());
  };
}

void on_mpfr() {
  MPFR_DECL_INIT(radius, 128);
  MPFR_DECL_INIT(cosine, 128);
  MPFR_DECL_INIT(pi, 128);
  mpfr_const_pi(pi, MPFR_RNDN);
  for (const auto& [u1, u2] : inputs()) {
    mpfr_set_ui_2exp(radius, impl::low_word(u1), -64, MPFR_RNDN);
    mpfr_log(radius, radius, MPFR_RNDN);
    mpfr_mul_si(radius, radius, -2, MPFR_RNDN);
    mpfr_sqrt(radius, radius, MPFR_RNDN);
    mpfr_set_ui_2exp(cosine, impl::low_word(u2), -63, MPFR_RNDN);
    mpfr_mul(cosine, cosine, pi, MPFR_RNDN);
    mpfr_cos(cosine, cosine, MPFR_RNDN);
    mpfr_mul(radius, radius, cosine, MPFR_RNDN);
    mpfr_mul_d(radius, radius, sigma, MPFR_RNDN);
    benchmark::DoNotOptimize(mpfr_get_si(radius, MPFR_RNDN));
  }
}

Work on_doubles(std::optional<impl::Simd> vectorized) {
  return [vectorized, u1 = as_doubles(&impl::SamplerInput::u1),
          u2 = as_doubles(&impl::SamplerInput::u2), out = std::vector<double>(count)]() mutable {
    if (vectorized) {
      vectorized_box_muller(*vectorized, u1, u2, sigma, out);
    }
    for (std::size_t i = 0; !vectorized && i < count; ++i) {
      out[i] = std::rint(sigma * std::sqrt(-2 * std::log(u1[i])) *
                         std::cos(2 * std::numbers::pi * u2[i]));
    }
    benchmark::DoNotOptimize(out.data());
  };
}

Work standard_library() {
  return [random = std::mt19937_64(1), normal = std::normal_distribution(0.0, sigma)]() mutable {
    for (std::size_t i = 0; i < count; ++i) {
      benchmark::DoNotOptimize(std::lrint(normal(random)));
    }
  };
}

}  // namespace

void add_sampler() {
  for (const impl::Simd level : impl::available_simd()) {
    const SamplerParams usual{128, Ratio(16, 5)};
    add_ours("fast", level, usual);
    add_ours("fast-16384", level, usual, long_batch);
    add_ours("fast-128", level, usual, 128);
    add_ours("fast-1", level, usual, 1);
    add_ours("fast-sigma=2^20", level, {128, Ratio(Natural::power_of_two(20))});
    add_ours("fast-sigma=2^40", level, {128, Ratio(Natural::power_of_two(40))});
    add_ours("fast-kappa=256", level, {256, usual.sigma});
    add_ours("fast-kappa=256-16384", level, {256, usual.sigma}, long_batch);
    add_ours("fixed", level, usual, count, impl::SamplerEngine::fixed);
    add(fmt::format("libmvec/{}", name_of(level)), count, [=] { return on_doubles(level); });
    add(fmt::format("table/{}", name_of(level)), count, [=] { return on_table(level); });
  }
  add("MPFR", count, [] { return on_mpfr; });
  add("glibc", count, [] { return on_doubles(std::nullopt); });
  add("std::normal_distribution", count, standard_library);
}

}  // namespace taper::bench
