#include <cmath>
#include <numbers>

#include "bench.hpp"

namespace taper::bench {
namespace {

[[gnu::target_clones("avx512f", "avx2", "default")]] void box_muller(const double* u1,
                                                                     const double* u2, double sigma,
                                                                     double* out,
                                                                     std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) {
    out[i] =
        std::rint(sigma * std::sqrt(-2 * std::log(u1[i])) * std::cos(2 * std::numbers::pi * u2[i]));
  }
}

[[gnu::target_clones("avx512f", "avx2", "default")]] std::uint64_t sum(const std::uint64_t* words,
                                                                       std::size_t count) {
  std::uint64_t total = 0;
  for (std::size_t i = 0; i < count; ++i) {
    total += words[i];
  }
  return total;
}

}  // namespace

void vectorized_box_muller(std::span<const double> u1, std::span<const double> u2, double sigma,
                           std::span<double> out) {
  box_muller(u1.data(), u2.data(), sigma, out.data(), out.size());
}

std::uint64_t read_memory(std::span<const std::uint64_t> words) {
  return sum(words.data(), words.size());
}

}  // namespace taper::bench
