// Each operation on limbs against unbounded integers, over its whole stated range. Whole samples
// reach few of their carries and corrections. This tests the compiled library; proofs/word has its
// source.
#include <algorithm>

#include <fmt/format.h>

#include "taper/impl/sampler/fixed/dispatch.hpp"
#include "taper/impl/sampler/fixed/limb_arithmetic.hpp"
#include "taper/impl/simd/simd.hpp"
#include "taper/props/generators.hpp"
#include "taper/props/sampler/generators.hpp"
#include "taper/props/sampler/sampler.hpp"

namespace taper::props {
namespace {

using spec::floor_div;
using spec::floor_shift;
using spec::Integer;
using spec::pow2;

template <std::size_t N>
impl::Limbs<N> to_limbs(const Integer& value) {
  return impl::to_limbs_vartime<N>(spec::to_natural(spec::mod(value, pow2(64 * N))));
}

Integer draw_signed(int bits) {
  const Integer magnitude = draw_integer(bits);
  return draw_element({magnitude, -magnitude});
}

struct Operands {
  Integer first;
  Integer second;
};

// A lost low carry shows only where the product lies just above a multiple of 2^κ.
Operands draw_factors(int kappa) {
  const int spare = draw_int(0, impl::integer_bits - 2);
  Integer a = draw_signed(kappa + spare);
  Integer b = draw_integer(kappa + impl::integer_bits - 2 - spare);
  if (draw_int(0, 2) == 2) {
    b |= 1;
    // The odd numbers modulo 2^κ form a group of order 2^(κ−1).
    const Integer inverse = powm(b, pow2(kappa - 1) - 1, pow2(kappa));
    a = spec::mod(inverse * draw_int(-2, 3), pow2(kappa)) - draw_int(0, 1) * pow2(kappa);
  }
  return {a, b};
}

// A dividend next to a multiple of t leaves the digit estimates no room.
Operands draw_division(int kappa) {
  const Integer one = pow2(kappa);
  const Integer t = one + draw_integer(kappa) + draw_int(0, 1);
  const Integer near_multiple =
      floor_shift(t * (one + draw_integer(kappa)), -kappa) + draw_int(0, 1);
  return {std::clamp(draw_element({draw_integer(kappa + 2), near_multiple}), one, 4 * one - 1), t};
}

void require_result(std::string_view operation, const Integer& a, const Integer& b,
                    const Integer& got, const Integer& want) {
  require(got == want, [&] {
    return fmt::format("{}({}, {}) gives {}, not {}", operation, a.str(), b.str(), got.str(),
                       want.str());
  });
}

template <std::size_t N>
void check_operations(int kappa) {
  const impl::LimbArithmetic<N> arith({kappa, Ratio(1)});
  const auto in = [&](const Integer& value) {
    return arith.from_scaled(to_limbs<N>(value), kappa);
  };
  // Reads every bit, so that one left standing below the grid shows.
  const auto check = [&](std::string_view operation, const Integer& a, const Integer& b,
                         const impl::Limbs<N>& got, const Integer& want) {
    require_result(fmt::format("at kappa = {}, {}", kappa, operation), a, b, from_limbs(got),
                   from_limbs(in(want)));
  };
  const Integer one = pow2(kappa);

  const auto [a, b] = draw_factors(kappa);
  check("add", a, b, arith.add(in(a), in(b)), a + b);
  check("sub", a, b, arith.sub(in(a), in(b)), a - b);
  check("mul", a, b, arith.mul(in(a), in(b)), floor_shift(a * b, -kappa));
  check("half", b, 0, arith.half(in(b)), b / 2);

  const auto [x, t] = draw_division(kappa);
  check("divide", x, t, arith.divide(in(x), in(t)), floor_div(x * one, t));

  const Integer u = std::max<Integer>(draw_integer(kappa / 2), 1) * pow2(kappa / 2);
  const int shift = kappa - spec::bit_length(u);
  const auto base2 = arith.split_base2(in(u));
  check("split_base2's power", u, 0, base2.power, shift * one);
  check("split_base2's fraction", u, 0, base2.fraction, u * pow2(shift));

  const Integer z = std::max(draw_integer(kappa + 8), pow2(kappa / 2));
  const int e = floor_div(spec::bit_length(z) - 1 - kappa, 2).convert_to<int>();
  const auto base4 = arith.split_base4(in(z));
  check("split_base4", z, 0, base4.fraction, floor_shift(z, -2 * e));
  check("scale", t, e, arith.scale(in(t), base4.power), floor_shift(t, e));
}

void fixed_point_operations() {
  const int kappa = draw_kappa();
  impl::with_limbs_for(kappa, [&](auto limbs) { check_operations<limbs>(kappa); });
}

void lane_operations() {
  const int kappa = draw_kappa();
  const Operands factors = draw_factors(kappa);
  const Operands division = draw_division(kappa);
  for (const impl::Simd level : impl::available_simd()) {
    const impl::ScopedSimd scope(level);
    if (impl::dispatched<impl::FixedKernels>().make_box_muller == nullptr) {
      continue;
    }
    const std::unique_ptr<const impl::BoxMullerLanes> lanes(
        impl::dispatched<impl::FixedKernels>().make_box_muller(kappa));
    const auto check = [&](std::string_view name, const auto operation, const Operands& given,
                           const Integer& want) {
      const auto got = ((*lanes).*operation)(to_limbs<5>(given.first), to_limbs<5>(given.second));
      require_result(fmt::format("at kappa = {}, {}'s {}", kappa, name_of(level), name),
                     given.first, given.second, spec::from_words(got),
                     spec::mod(want, pow2(kappa + impl::integer_bits)));
    };
    check("mul", &impl::BoxMullerLanes::product, factors,
          floor_shift(factors.first * factors.second, -kappa));
    check("divide", &impl::BoxMullerLanes::quotient, division,
          floor_div(division.first * pow2(kappa), division.second));
  }
}

void reduction() {
  const Natural q = draw_modulus();
  const impl::Modulus modulus(q);
  const Integer big_q = spec::to_integer(q);
  const auto maybe_near_multiple = [&](const Integer& n) {
    return draw_element({n, n / big_q * big_q, abs(n / big_q * big_q - 1)});
  };
  const Integer n = maybe_near_multiple(draw_integer(191));
  require_result("reduce", n, big_q, modulus.reduce(to_limbs<3>(n)), spec::mod(n, big_q));
  const Integer m = maybe_near_multiple(draw_signed(125));
  require_result("reduce_signed", m, big_q, modulus.reduce_signed(to_limbs<2>(m)),
                 spec::mod(m, big_q));
}

}  // namespace

void add_limbs(CheckList& checks) {
  checks.property("construction-2/limb-operations",
                  "Each fixed-point operation on machine words equals the one on unbounded "
                  "integers, over its whole range.",
                  "generated kappa and operands", 5000, fixed_point_operations);
  checks.property(
      "construction-2/lane-operations",
      "So do the product and the quotient on the lanes of each SIMD level that has them.",
      "generated kappa and operands", 1500, lane_operations);
  checks.property("construction-2/reduction", "Reduction without division equals the remainder.",
                  "generated q and operands", 5000, reduction);
}

}  // namespace taper::props
