#include "taper/spec/sampler/sampler.hpp"

#include <map>
#include <mutex>

#include "taper/spec/real.hpp"

namespace taper::spec {
namespace {

SamplerConstants derive_constants(int kappa) {
  const Rational scale = pow2(kappa);
  SamplerConstants constants;
  constants.ln2 = certain_floor([&](int bits) { return scale * ln(Rational(2), bits); }, 2 * kappa);
  for (int j = 0; j < kappa; ++j) {
    constants.log.push_back(floor(scale / (j + 1)));
  }
  for (int j = 0; j <= kappa / 2; ++j) {
    const Integer magnitude = certain_floor(
        [&](int bits) {
          return scale / factorial(2 * j) * power(Rational(2) * pi(bits), 2 * j, bits);
        },
        2 * kappa);
    constants.cos.push_back(j % 2 == 0 ? magnitude : -magnitude);
  }
  return constants;
}

Integer mul(const Integer& a, const Integer& b, int kappa) { return floor_shift(a * b, -kappa); }

Integer estrin(std::vector<Integer> c, Integer x, int kappa) {
  while (c.size() > 1) {
    std::vector<Integer> next;
    for (std::size_t i = 0; i < c.size(); i += 2) {
      next.push_back(i + 1 < c.size() ? c[i] + mul(c[i + 1], x, kappa) : c[i]);
    }
    c = std::move(next);
    x = mul(x, x, kappa);
  }
  return c.front();
}

}  // namespace

const SamplerConstants& sampler_constants(int kappa) {
  static std::mutex mutex;
  static std::map<int, SamplerConstants> known;
  const std::scoped_lock lock(mutex);
  if (!known.contains(kappa)) {
    known.emplace(kappa, derive_constants(kappa));
  }
  return known.at(kappa);
}

// Step 2: u1 = 2^−s (1 − y) with y in (0, ½], so −2 ln u1 = 2 (s ln 2 + y + y²/2 + …).
Integer log_stage(const Integer& u1, int kappa) {
  const SamplerConstants& constants = sampler_constants(kappa);
  const int h = kappa / 2;
  const int s = h - bit_length(u1);
  const Integer y = pow2(kappa) - u1 * pow2(s + h);
  return 2 * (s * constants.ln2 + mul(y, estrin(constants.log, y, kappa), kappa));
}

// Step 3: log = 4^e x with x in [1, 4), then Newton's iteration from 2 (Definition 19).
Integer radius_stage(const Integer& log, int kappa) {
  const int e = floor_div(bit_length(log) - 1 - kappa, 2).convert_to<int>();
  const Integer x = floor_shift(log, -2 * e);
  Integer t = 2 * pow2(kappa);
  for (int step = 0; step < ceil_log2(kappa); ++step) {
    t = floor_div(t + floor_div(x * pow2(kappa), t), 2);
  }
  return floor_shift(t, e);
}

// Step 4: u2 has κ/2 fraction bits, so its square lies on the grid exactly.
Integer cosine_stage(const Integer& u2, int kappa) {
  return estrin(sampler_constants(kappa).cos, u2 * u2, kappa);
}

// Step 5.
Integer gaussian_stage(const Integer& radius, const Integer& cosine, int kappa) {
  return mul(radius, cosine, kappa);
}

Sampler::Sampler(const SamplerParams& params) : params_(params), q_(to_integer(params.q)) {
  validate(params, Limits::spec);
  scaled_sigma_ = floor(to_rational(params.sigma) * pow2(params.kappa));
  if (params.bound) {
    bound_ = to_integer(*params.bound);
  }
}

SamplerStages<Integer> Sampler::stages(const Integer& u1, const Integer& u2) const {
  const int kappa = params_.kappa;
  validate_half_input(to_natural(u1), kappa, "u1");
  validate_half_input(to_natural(u2), kappa, "u2");
  SamplerStages<Integer> stages;
  if (u1 != 0) {
    stages.log = log_stage(u1, kappa);
    stages.radius = radius_stage(stages.log, kappa);
    stages.cosine = cosine_stage(u2, kappa);
    stages.gaussian = gaussian_stage(stages.radius, stages.cosine, kappa);
    stages.rounded = rounded_stage(stages.gaussian);
  }
  return stages;
}

Integer Sampler::sample(const Integer& u1, const Integer& u2) const {
  return value_stage(stages(u1, u2).rounded);
}

Integer Sampler::sample_signed(const Integer& u1, const Integer& u2) const {
  return signed_stage(stages(u1, u2).rounded);
}

Integer Sampler::signed_stage(const Integer& rounded) const {
  return bound_ && abs(rounded) > *bound_ ? 0 : rounded;
}

Integer Sampler::rounded_stage(const Integer& gaussian) const {
  return floor_shift(scaled_sigma_ * gaussian + pow2(2 * params_.kappa - 1), -2 * params_.kappa);
}

Integer Sampler::value_stage(const Integer& rounded) const {
  const Integer v = mod(rounded, q_);
  return bound_ && std::min(v, q_ - v) > *bound_ ? 0 : v;
}

}  // namespace taper::spec
