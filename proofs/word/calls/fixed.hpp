// The calls that LimbArithmetic and FixedLanes have in common. Here `impl` is a macro for a
// namespace of this build's own, and private members can be reached.
#pragma once

#include "taper/impl/sampler/fixed/kernel.hpp"
#include "taper/proofs/word/call.hpp"

namespace taper::impl {

using proofs::word::Call;
using proofs::word::Operation;

// The table's entry is an operand, so that `constant` is proved for any.
inline thread_local TableEntry any_magnitude;
// NOLINTNEXTLINE(misc-definitions-in-headers): one file of each build includes this.
TableEntry constant_magnitude(const Constant& /*constant*/, int /*kappa*/) { return any_magnitude; }

// Reads and writes words, limbs and arrays of either.
class Operands {
 public:
  explicit Operands(proofs::word::Tape<Word>& tape) : tape_(&tape) {}

  template <class T>
  T read() {
    if constexpr (requires { typename T::value_type; }) {
      T array;
      for (auto& element : array) {
        element = read<typename T::value_type>();
      }
      return array;
    } else {
      return T(*tape_->in++);
    }
  }

  template <class T, class... More>
  void write(const T& first, const More&... more) {
    if constexpr (requires { typename T::value_type; }) {
      for (const auto& element : first) {
        write(element);
      }
    } else {
      // Of several lanes, the last.
      __builtin_memcpy(static_cast<void*>(tape_->out++),
                       reinterpret_cast<const char*>(&first + 1) - sizeof(Word), sizeof(Word));
    }
    (write(more), ...);
  }

 private:
  proofs::word::Tape<Word>* tape_;
};

template <class A>
void run_fixed(const A& arith, const Call& call, Operands& io) {
  using Value = A::Value;
  if (call.operation == Operation::integer) {
    return io.write(arith.integer(io.read<Word>()));
  }
  if (call.operation == Operation::constant) {
    any_magnitude = io.read<TableEntry>();
    return io.write(arith.constant({Constant::Series::cos, 0}),
                    arith.constant({Constant::Series::cos, 1}));
  }
  const auto a = io.read<Value>();
  switch (call.operation) {
    case Operation::add:
      return io.write(arith.add(a, io.read<Value>()));
    case Operation::sub:
      return io.write(arith.sub(a, io.read<Value>()));
    case Operation::mul:
      return io.write(arith.mul(a, io.read<Value>()));
    case Operation::half:
      return io.write(arith.half(a));
    case Operation::select: {
      const auto if_zero = io.read<Value>();
      return io.write(arith.select(arith.is_zero(a), if_zero, io.read<Value>()));
    }
    case Operation::split_base2: {
      const auto [power, fraction] = arith.split_base2(a);
      return io.write(power, fraction);
    }
    case Operation::split_base4: {
      const auto [power, fraction] = arith.split_base4(a);
      return io.write(power, fraction);
    }
    case Operation::scale:
      return io.write(arith.scale(a, io.read<typename A::Exponent>()));
    case Operation::divide_reciprocal:
      return io.write(arith.reciprocal_of(a));
    case Operation::divide:
      return io.write(arith.divide(a, io.read<Value>()));
    default:
      return;
  }
}

// One turn of `divide`'s loop. `sizes` are the last arguments of `with_digit`.
template <class A>
void run_digit(const A& arith, const Call& call, Operands& io, auto... sizes) {
  using Value = A::Value;
  const typename A::Division before{io.read<Value>(), io.read<Value>()};
  const auto t = io.read<Value>();
  const auto digit =
      arith.next_digit(before.rest, io.read<typename Value::value_type>(), call.bits);
  const auto [rest, quotient] = arith.with_digit(before, t, digit, sizes...);
  io.write(rest, quotient, digit);
}

}  // namespace taper::impl
