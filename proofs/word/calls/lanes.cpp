// The calls on the lanes of the level that TAPER_LEVEL names.
#include "taper/impl/sampler/fast/fraction_lanes.hpp"
#include "taper/impl/sampler/fixed/fixed_lanes.hpp"
#include "taper/proofs/word/calls/fixed.hpp"
#include "taper/proofs/word/calls/sieve.hpp"

namespace taper::impl::TAPER_LEVEL {
namespace {

template <std::size_t N>
void run_fixed_lanes(const Call& call, Operands& io) {
  using Arithmetic = FixedLanes<N>;
  const Arithmetic arith(call.kappa);
  switch (call.operation) {
    case Operation::from_words:
      return io.write(arith.from_words(io.read<Limbs<5>>()));
    case Operation::to_words: {
      const auto a = io.read<typename Arithmetic::Value>();
      for (int word = 0; word < 5; ++word) {
        io.write(arith.to_word(a, word));
      }
      return;
    }
    case Operation::input: {
      const auto [low, high] = io.read<Limbs<2>>();
      return io.write(arith.from_input(low, high));
    }
    case Operation::divide_digit:
      return run_digit(arith, call, io, call.bits);
    default:
      return run_fixed(arith, call, io);
  }
}

using Short = FractionLanes<>;
using Count = Short::Count;
using Value = Short::Value;

void run_on_counts(Operation operation, const Count& n, Operands& io) {
  switch (operation) {
    case Operation::short_split_unit: {
      const auto [shift, fraction, boost] = Short::split_unit(n);
      return io.write(shift, fraction, boost);
    }
    case Operation::short_boosted: {
      const fast::Unit<Value, Count> unit{{}, Short::from_word(n), io.read<Count>()};
      return io.write(Short::boosted(io.read<Value>(), unit));
    }
    case Operation::short_fold:
      return io.write(Short::fold(n));
    case Operation::short_select: {
      const auto if_odd = io.read<Value>();
      return io.write(Short::select(Short::is_odd(n), if_odd, io.read<Value>()));
    }
    case Operation::short_power_of_half:
      return io.write(Short::power_of_half(n));
    case Operation::short_counts:
      return io.write(n + io.read<Count>(), n + 1, n >> 1);
    default: {
      const auto [u2, low, high] = io.read<std::array<Count, 3>>();
      const auto [rounded, in_doubt] = Short::signed_sample(n, u2, {low, high});
      return io.write(Short::defined_input(n), rounded, mask_if_zero(in_doubt));
    }
  }
}

// A sum with a product is followed by the product alone.
void run_on_values(Operation operation, const Value& a, Operands& io) {
  switch (operation) {
    case Operation::short_add:
      return io.write(Short::add(a, io.read<Value>()));
    case Operation::short_mul:
      return io.write(Short::mul(a, io.read<Value>()));
    case Operation::short_one_minus:
      return io.write(Short::one_minus(a));
    case Operation::short_look_up: {
      const Count index = Short::interval_of(a);
      return io.write(Short::look_up<fast::steps>(index), Short::look_up<fast::log_of_steps>(index),
                      Short::look_up<fast::root_of_steps>(index));
    }
    case Operation::short_normalize: {
      const auto [shift, fraction] = Short::normalize(a);
      return io.write(fraction, shift);
    }
    case Operation::short_whole:
      for (int bits = 1; bits <= fast::most_whole_bits; ++bits) {
        io.write(Short::whole(a, bits));
      }
      return;
    default: {
      const auto [b, c] = io.read<std::array<Value, 2>>();
      const Value product = Short::mul(a, b);
      return io.write(
          operation == Operation::short_mul_add ? Short::mul_add(c, a, b) : Short::mul_sub(c, a, b),
          product);
    }
  }
}

void run_lanes(const Call& call, Operands io) {
  switch (call.operation) {
    case Operation::short_constant: {
      const auto [low, high] = io.read<Limbs<2>>();
      return io.write(Short::constant(fast::fraction(high, low)));
    }
    case Operation::short_split_unit:
    case Operation::short_boosted:
    case Operation::short_fold:
    case Operation::short_select:
    case Operation::short_power_of_half:
    case Operation::short_counts:
    case Operation::short_sign:
      return run_on_counts(call.operation, io.read<Count>(), io);
    default:
      if (call.operation >= Operation::sieve_mul) {
        return SieveCalls(io).run(call);
      }
      if (call.operation > Operation::short_constant) {
        return run_on_values(call.operation, io.read<Value>(), io);
      }
      return with_lane_limbs_for(call.kappa, [&](auto limbs) { run_fixed_lanes<limbs>(call, io); });
  }
}

}  // namespace
}  // namespace taper::impl::TAPER_LEVEL

template <>
void taper::proofs::word::run<taper::proofs::word::Form::TAPER_LEVEL>(const Call& call,
                                                                      Tape<impl::Word>& tape) {
  impl::TAPER_LEVEL::run_lanes(call, impl::Operands(tape));
}
