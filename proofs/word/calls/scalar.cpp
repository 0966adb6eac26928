// The calls on 64-bit words.
#include "taper/impl/sampler/fast/residue.hpp"
#include "taper/impl/sampler/fast/rounding.hpp"
#include "taper/impl/sampler/fixed/limb_arithmetic.hpp"
#include "taper/proofs/word/calls/fixed.hpp"

namespace taper::impl {
namespace {

template <std::size_t N>
LimbArithmetic<N> with_sigma(int kappa, const Limbs<5>& sigma = {}) {
  return {kappa, sigma, {{}, {}}, {}};
}

template <std::size_t N>
void run_limbs(const Call& call, Operands& io) {
  using Arithmetic = LimbArithmetic<N>;
  const Arithmetic arith = with_sigma<N>(call.kappa);
  switch (call.operation) {
    case Operation::from_words:
      return io.write(arith.from_scaled(io.read<Limbs<5>>(), call.kappa));
    case Operation::to_words:
      return io.write(arith.to_scaled(io.read<Limbs<N>>()));
    case Operation::input:
      return io.write(arith.from_scaled(io.read<Limbs<2>>(), call.kappa / 2));
    case Operation::divide_digit:
      return run_digit(arith, call, io, call.done, call.bits);
    case Operation::times_sigma: {
      const Arithmetic scaling = with_sigma<N>(call.kappa, io.read<Limbs<5>>());
      return io.write(scaling.times_sigma(io.read<Limbs<N>>()));
    }
    case Operation::add_half:
      return io.write(arith.add_half(io.read<typename Arithmetic::Scaled>()));
    case Operation::floor:
      return io.write(arith.floor(io.read<typename Arithmetic::Scaled>()));
    default:
      return run_fixed(arith, call, io);
  }
}

// These do not depend on the number of limbs. After a residue come Barrett's estimate of the
// quotient and what it leaves, which only help the proof.
void run_modular(const Call& call, Operands& io) {
  const Modulus q{io.read<Limbs<2>>(), io.read<Limbs<3>>()};
  const auto estimate = [&](const Limbs<3>& n) {
    return shift_right<3>(multiply(n, q.reciprocal_), 192);
  };
  if (call.operation == Operation::reduce) {
    const auto n = io.read<Limbs<3>>();
    return io.write(q.reduce(n), estimate(n), q.below_twice_q(n));
  }
  const auto n = io.read<Limbs<2>>();
  io.write(LimbArithmetic<1>(min_kappa, {}, q, {}).reduce(n), estimate(q.not_negative(n)),
           q.below_twice_q(q.not_negative(n)));
}

void run_bound(const Call& call, Operands& io) {
  const auto bound = io.read<Limbs<2>>();
  if (call.operation == Operation::bound_signed) {
    return io.write(
        LimbArithmetic<1>(min_kappa, {}, {{}, {}}, bound).bound_signed(io.read<Limbs<2>>()));
  }
  const LimbArithmetic<1> arith(min_kappa, {}, {io.read<Limbs<2>>(), {}}, bound);
  const auto v = io.read<Word>();
  io.write(LimbArithmetic<1>::zero_if(arith.is_beyond_bound(v), v));
}

// Reads a σ of each length that has a short path.
void run_rounding(int kappa, Operands& io) {
  for (int log2 = fast::least_log2_sigma; log2 <= fast::most_log2_sigma(kappa); ++log2) {
    const fast::Rounding rounding = fast::rounding_of(kappa, io.read<Limbs<3>>(), kappa + log2 + 1);
    io.write(static_cast<Word>(rounding.whole_bits));
    for (const fast::Fraction number :
         {rounding.sigma, rounding.half_minus_window, rounding.half_plus_window}) {
      io.write(low_word(number), high_word(number));
    }
  }
}

void run_scalar(const Call& call, Operands io) {
  switch (call.operation) {
    case Operation::reduce:
    case Operation::reduce_signed:
      return run_modular(call, io);
    case Operation::bound:
    case Operation::bound_signed:
      return run_bound(call, io);
    case Operation::short_rounding:
      return run_rounding(call.kappa, io);
    case Operation::short_bound: {
      const auto [bound, q, n] = io.read<Limbs<3>>();
      return io.write(fast::widened(n), fast::bounded(n, bound),
                      fast::bounded_residue(n, bound, q));
    }
    default:
      return with_limbs_for(call.kappa, [&](auto limbs) { run_limbs<limbs>(call, io); });
  }
}

}  // namespace
}  // namespace taper::impl

template <>
void taper::proofs::word::run<taper::proofs::word::Form::scalar>(const Call& call,
                                                                 Tape<impl::Word>& tape) {
  impl::run_scalar(call, impl::Operands(tape));
}
