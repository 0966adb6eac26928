// The real numbers behind the fast engine's constants. All lie in [0, 1].
#pragma once

#include <vector>

#include "taper/spec/real.hpp"

namespace taper::spec {

inline constexpr int fast_constant_bits = 84;

struct FastConstants {
  // A number m in [½, 1) lies in one of 16 equal intervals. Times that interval's 1 + d, it is just
  // below 1.
  std::vector<Interval> steps;          // d, which has 27 bits and is exact
  std::vector<Interval> log_of_steps;   // ln(1 + d) / 64
  std::vector<Interval> root_of_steps;  // 1 / √(1 + d)
  std::vector<Interval> log_series;     // −ln(1 − r) / 64 = r Σ c[j] r^j
  std::vector<Interval> root_series;    // 1 − √(1 − r) = r Σ c[j] r^j
  std::vector<Interval> sine_series;    // sin(πv) / 8 = v Σ c[j] (−v²)^j
  Interval ln2;
  Interval root_of_half;
};

const FastConstants& fast_constants();

}  // namespace taper::spec
