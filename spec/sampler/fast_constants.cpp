#include "taper/spec/sampler/fast_constants.hpp"

namespace taper::spec {
namespace {

constexpr int working_bits = 2 * fast_constant_bits;

FastConstants derive() {
  FastConstants constants;
  for (int i = 0; i < 16; ++i) {
    const Rational step = round_outward(Rational(32) / (17 + i), 27).lo;
    constants.steps.emplace_back(step - 1);
    constants.log_of_steps.push_back(ln(step, working_bits) / Rational(64));
    constants.root_of_steps.push_back(sqrt(1 / step, working_bits));
  }
  for (int j = 0; j < 15; ++j) {
    constants.log_series.emplace_back(Rational(1) / (64 * (j + 1)));
  }
  Rational binomial = Rational(1) / 2;
  for (int j = 0; j < 14; ++j) {
    constants.root_series.emplace_back(binomial);
    binomial = binomial * (2 * j + 1) / (2 * j + 4);
  }
  for (int j = 0; j < 12; ++j) {
    constants.sine_series.push_back(power(pi(working_bits), 2 * j + 1, working_bits) /
                                    Rational(8 * factorial(2 * j + 1)));
  }
  constants.ln2 = ln(Rational(2), working_bits);
  constants.root_of_half = sqrt(Rational(1) / 2, working_bits);
  return constants;
}

}  // namespace

const FastConstants& fast_constants() {
  static const FastConstants constants = derive();
  return constants;
}

}  // namespace taper::spec
