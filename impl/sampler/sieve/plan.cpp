#include "taper/impl/sampler/sieve/plan.hpp"

#include <gmpxx.h>

#include "taper/impl/sampler/sieve/dispatch.hpp"

namespace taper::impl::sieve {
namespace {

mpz_class whole(const Natural& n) { return mpz_class(n.to_string()); }

}  // namespace

std::optional<Scale> scale_for(const SamplerParams& params) {
  if (params.kappa < least_kappa || params.sigma < Ratio(1, 1 << -least_log2_sigma) ||
      params.sigma > Ratio(most_sigma)) {
    return std::nullopt;
  }
  const mpq_class sigma(whole(params.sigma.numerator()), whole(params.sigma.denominator()));
  for (int root_bits = least_root_bits;; ++root_bits) {
    const mpq_class scaled =
        (whole(variance_factor) * sigma * sigma) >> (variance_factor_bits + 2 * root_bits);
    if (scaled < 1) {
      return Scale{root_bits, static_cast<Fraction>(mpz_class(scaled << fraction_bits).get_ui())};
    }
  }
}

std::uint64_t doubt_chance(const SamplerParams& params, const Scale& scale) {
  const std::uint64_t error =
      least_error + (std::uint64_t{error_per_variance} * scale.variance >> fraction_bits);
  const DoubtRate rate = doubt_rate(params.sigma >= Ratio(2));
  return ceil_div((2 * error << (2 * scale.root_bits)) * rate.tenths_per_width, 10) + rate.units;
}

Plan plan_for(const SamplerParams& params, const Scale& scale, std::size_t lanes) {
  const bool reaches_2 = params.sigma >= Ratio(2);
  const mpq_class doubt = mpq_class(whole(doubt_chance(params, scale))) >> fraction_bits;
  const auto enough_for = [&](std::size_t samples) {
    std::size_t room = 0;
    for (mpq_class overflow = doubt << overflow_bits(params.kappa, reaches_2);
         overflow > 1 && room <= most_slots;) {
      overflow *= doubt * samples / (++room + 1);
    }
    return room;
  };

  // As measured: a place takes as long as a slot does for that many samples.
  const std::size_t place_cost = params.kappa > 128 ? 1 << 16 : 1 << 9;
  Plan plan{
      .least_chunk = params.kappa > 128 ? most_slots + 1 : block + 1, .chunk_size = 0, .rooms = {}};
  std::size_t least_cost = ~std::size_t{0};
  for (std::size_t bits = 0; bits < plan.rooms.size(); ++bits) {
    const std::size_t size = std::size_t{1} << bits;
    const Room room{enough_for(ceil_div(size, lanes)), enough_for(size)};
    if (room.places > most_slots) {
      break;
    }
    plan.rooms[bits] = room;
    const std::size_t cost = (room.slots << 14) + (room.places * place_cost << (14 - bits));
    if (cost <= least_cost) {
      least_cost = cost;
      plan.chunk_size = size;
    }
  }
  return plan;
}

}  // namespace taper::impl::sieve
