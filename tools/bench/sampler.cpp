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
constexpr double sigma = 3.2;

const std::vector<impl::SamplerInput>& inputs() {
  static const std::vector<impl::SamplerInput> all = [] {
    auto random = impl::RandomStream::from_seed(1);
    std::vector<impl::SamplerInput> drawn(count);
    for (auto& input : drawn) {
      input = {random.word(), random.word()};
    }
    return drawn;
  }();
  return all;
}

std::vector<double> as_doubles(Uint128 impl::SamplerInput::* half) {
  std::vector<double> values;
  for (const auto& input : inputs()) {
    values.push_back(std::ldexp(static_cast<double>(impl::low_word(input.*half) >> 11) + 0.5, -53));
  }
  return values;
}

Work ours(impl::SamplerEngine engine, impl::Simd level) {
  const impl::ScopedSimd scope(level);
  return [sampler = impl::Sampler({128, Ratio(16, 5), Natural::power_of_two(32)}, engine),
          out = std::vector<std::uint64_t>(count)]() mutable {
    sampler.sample(inputs(), out);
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

Work on_doubles(bool vectorized) {
  return [vectorized, u1 = as_doubles(&impl::SamplerInput::u1),
          u2 = as_doubles(&impl::SamplerInput::u2), out = std::vector<double>(count)]() mutable {
    if (vectorized) {
      vectorized_box_muller(u1, u2, sigma, out);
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
    add(fmt::format("fast/{}", name_of(level)), count,
        [=] { return ours(impl::SamplerEngine::fast, level); });
    add(fmt::format("fixed/{}", name_of(level)), count,
        [=] { return ours(impl::SamplerEngine::fixed, level); });
  }
  add("MPFR", count, [] { return on_mpfr; });
  add("glibc", count, [] { return on_doubles(false); });
  add("libmvec", count, [] { return on_doubles(true); });
  add("std::normal_distribution", count, standard_library);
}

}  // namespace taper::bench
