#include "taper/params/family/chain.hpp"

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/params/residues.hpp"

namespace taper {
namespace {

constexpr std::size_t max_tau = 1 << 16;
// Evaluation holds a word for each row.
constexpr std::size_t max_rows = 1 << 26;

FamilyShape chain_shape(std::size_t n, const Natural& q, std::size_t kappa, std::size_t tau) {
  const std::size_t width = residue_bits(q);
  const std::size_t input_bits = checked_bits(checked_count(n, "n"), width, 0, "an input");
  const bool binary = is_power_of_two(q);
  return {checked_bits(chain_rows(kappa, tau), input_bits + width, 0, "a key"),
          input_bits,
          width,
          binary,
          binary,
          binary};
}

}  // namespace

std::size_t chain_rows(std::size_t kappa, std::size_t tau) {
  checked_count(kappa, "kappa");
  Natural(tau).within(1, max_tau, "tau");
  const std::string name = fmt::format("a key with kappa = {} and tau = {}", kappa, tau);
  std::size_t rows = 0;
  for (std::size_t layer = 0; layer < tau; ++layer) {
    rows = checked_bits(rows, kappa, 1, name);
  }
  return Natural(rows).within(1, max_rows, "the number of rows");
}

LweParams LweParams::read(const Json& object) {
  object.allow_only({"name", "n", "q", "kappa", "tau", "sigma", "bound"});
  return {count_at(object, "n"), count_at(object, "tau"),
          read_sampler_params(object, Limits::spec)};
}

void LweParams::write(Json& object) const {
  object.set("n", n);
  object.set("tau", tau);
  write_sampler_params(noise, object);
}

FamilyShape LweParams::shape() const {
  validate(noise, Limits::spec);
  if (noise.q.word(0) % 2 != 0) {
    throw InputError(fmt::format("q = {} must be even, or the top bit of an element is biased",
                                 excerpt(noise.q.to_string())));
  }
  return chain_shape(n, noise.q, noise.kappa, tau);
}

LpnParams LpnParams::read(const Json& object) {
  object.allow_only({"name", "n", "kappa", "tau"});
  return {count_at(object, "n"), count_at(object, "tau"), count_at(object, "kappa")};
}

void LpnParams::write(Json& object) const {
  object.set("n", n);
  object.set("tau", tau);
  object.set("kappa", kappa);
}

FamilyShape LpnParams::shape() const { return chain_shape(n, 2, kappa, tau); }

}  // namespace taper
