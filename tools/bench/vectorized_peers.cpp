#include <cmath>
#include <numbers>
#include <numeric>

#include "bench.hpp"

namespace taper::bench {
namespace {

// Runs `loop`, compiled for that level.
template <class Loop>
void at(impl::Simd level, const Loop& loop) {
#ifdef __x86_64__
  if (level == impl::Simd::avx512) {
    return [&]() __attribute__((target("avx512f,avx512dq"), flatten)) { loop(); }();
  }
  if (level == impl::Simd::avx2) {
    return [&]() __attribute__((target("avx2,fma"), flatten)) { loop(); }();
  }
#endif
  loop();
}

}  // namespace

void vectorized_box_muller(impl::Simd level, std::span<const double> u1, std::span<const double> u2,
                           double sigma, std::span<double> out) {
  at(level, [=] {
    for (std::size_t i = 0; i < out.size(); ++i) {
      out[i] = std::rint(sigma * std::sqrt(-2 * std::log(u1[i])) *
                         std::cos(2 * std::numbers::pi * u2[i]));
    }
  });
}

void sample_from_table(impl::Simd level, const Tails& tails, std::span<const std::int64_t> words,
                       std::span<std::int64_t> out) {
  at(level, [=] {
    for (std::size_t i = 0; i < out.size(); ++i) {
      std::int64_t size = 0;
#pragma GCC unroll 32
      for (const std::int64_t tail : tails) {
        size -= ((words[i] & INT64_MAX) - tail) >> 63;
      }
      out[i] = (size ^ (words[i] >> 63)) - (words[i] >> 63);
    }
  });
}

std::uint64_t read_memory(std::span<const std::uint64_t> words) {
  std::uint64_t total = 0;
  at(impl::current_simd(), [&total, words] { total = std::reduce(words.begin(), words.end()); });
  return total;
}

}  // namespace taper::bench
