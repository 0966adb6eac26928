#include "taper/params/sampler.hpp"

#include <fmt/format.h>

#include "taper/base/error.hpp"

namespace taper {

int checked_kappa(const Natural& kappa, Limits limits) {
  const int most = limits == Limits::spec ? max_spec_kappa : max_kappa;
  const auto value = static_cast<int>(kappa.within(min_kappa, most, "kappa"));
  if (value % 2 != 0) {
    throw InputError(fmt::format("kappa = {} must be even, from {} to {}", value, min_kappa, most));
  }
  return value;
}

void validate(const SamplerParams& params, Limits limits) {
  checked_kappa(Natural::parse(std::to_string(params.kappa), "kappa"), limits);
  const auto sigma = [&] { return excerpt(params.sigma.to_string()); };
  if (params.sigma.scaled(params.kappa) == 0) {
    throw InputError(
        fmt::format("sigma = {} is below the limit 2^-kappa = 2^-{}", sigma(), params.kappa));
  }
  // Or a key file would not read back. A bit length of b takes less than b/3 + 1 digits.
  const Natural bound = params.bound.value_or(0);
  const std::size_t sigma_bits =
      params.sigma.numerator().bit_length() + params.sigma.denominator().bit_length();
  if (std::max(sigma_bits, bound.bit_length()) / 3 + 3 > max_number_digits) {
    throw InputError(
        fmt::format("sigma as a fraction, or the bound, is too long; the limit is {} bits",
                    3 * (max_number_digits - 3)));
  }
  if (params.q < 2) {
    throw InputError(fmt::format("q = {} is below the limit 2", params.q.to_string()));
  }
  if (limits == Limits::spec) {
    return;
  }
  if (params.sigma > Ratio(Natural::power_of_two(max_log2_sigma))) {
    throw InputError(fmt::format("sigma = {} is above the limit 2^{}", sigma(), max_log2_sigma));
  }
  if (params.q > Natural::power_of_two(64)) {
    throw InputError(fmt::format("q = {} is above the limit 2^64", excerpt(params.q.to_string())));
  }
}

void validate_half_input(const Natural& value, int kappa, std::string_view name) {
  if (value.bit_length() > static_cast<std::size_t>(kappa / 2)) {
    throw InputError(fmt::format("{} = {} must be below 2^(kappa/2) = 2^{}", name,
                                 excerpt(value.to_string()), kappa / 2));
  }
}

SamplerParams read_sampler_params(const Json& object, Limits limits) {
  SamplerParams params{.kappa = checked_kappa(object.natural_at("kappa"), limits),
                       .sigma = object.at("sigma").as_ratio("sigma"),
                       .q = object.natural_at("q")};
  if (const Json* bound = object.find("bound")) {
    params.bound = bound->as_natural("bound");
  }
  validate(params, limits);
  return params;
}

void write_sampler_params(const SamplerParams& params, Json& object) {
  object.set("kappa", params.kappa);
  object.set("sigma", params.sigma.to_string());
  object.set("q", params.q.to_string());
  if (params.bound) {
    object.set("bound", params.bound->to_string());
  }
}

}  // namespace taper
