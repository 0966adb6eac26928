// The numbers of the sieve, as multiples of 2^−32. Its proofs take them as they are, so nothing
// rests on this derivation but that they are good enough.
#pragma once

#include <vector>

#include "taper/spec/integer.hpp"

namespace taper::spec {

struct SieveConstants {
  // A number m in [½, 1) lies in one of 8 equal intervals. Times that interval's d, it is just
  // below ½.
  std::vector<Integer> steps;          // d
  std::vector<Integer> log_of_steps;   // log₂(2d) / 32, plus the series' constant term
  std::vector<Integer> log_series;     // −log₂(1 − 2r) / 32 is near Σ c[j] r^(j+1), up to r = 1/18
  std::vector<Integer> cosine_series;  // (1 − 2^−20) cos(πt/2) is near Σ c[j] (1 − t²)^(j+1)
  // 64 ln 2 / (1 − 2^−20)², which undoes the scales of those two. It is a multiple of 2^−56.
  Integer variance_factor;
};

SieveConstants sieve_constants();

}  // namespace taper::spec
