#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>

namespace taper::bench {

// `prepare` sets up outside the clock, and returns the work, which handles `items` items.
using Work = std::function<void()>;
void add(const std::string& name, double items, const std::function<Work()>& prepare,
         std::size_t threads = 1);

void add_sampler();
void add_families();

// Compiled with all that the compiler can do, libmvec included.
void vectorized_box_muller(std::span<const double> u1, std::span<const double> u2, double sigma,
                           std::span<double> out);
std::uint64_t read_memory(std::span<const std::uint64_t> words);

}  // namespace taper::bench
