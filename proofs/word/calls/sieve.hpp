// The calls on the sieve's lanes. Each word of the tape holds half a word.
#pragma once

#include "taper/impl/sampler/sieve/marks.hpp"
#include "taper/impl/sampler/sieve/sieve_lanes.hpp"
#include "taper/proofs/word/calls/fixed.hpp"

namespace taper::impl::TAPER_LEVEL {

class SieveCalls {
 public:
  explicit SieveCalls(Operands io) : io_(io) {}

  void run(const Call& call) {
    switch (call.operation) {
      case Operation::sieve_split_unit: {
        const auto [shift, fraction] = SieveLanes::split_unit(input());
        return write(shift, fraction);
      }
      case Operation::sieve_fold:
        return write(SieveLanes::fold(input()));
      case Operation::sieve_decide: {
        const Input u1 = input();
        const Input u2 = input();
        const auto [sample, in_doubt] = SieveLanes::decide(u1, u2, {value(), value()}, call.bits);
        return write(sample, in_doubt);
      }
      default:
        return run_on(call.operation, value());
    }
  }

 private:
  using Value = SieveLanes::Value;
  using Input = SieveLanes::Input;

  void run_on(Operation operation, const Value& a) {
    if (operation == Operation::sieve_look_up) {
      return write(SieveLanes::look_up<sieve::steps>(a),
                   SieveLanes::look_up<sieve::log_of_steps>(a));
    }
    const Value b = value();
    switch (operation) {
      case Operation::sieve_mul:
        return write(SieveLanes::mul(a, b));
      case Operation::sieve_sums: {
        const Value c = SieveLanes::constant(static_cast<HalfWord>(io_.read<Word>()));
        return write(SieveLanes::add(a, b), SieveLanes::sub(a, b), SieveLanes::mul(a, b),
                     SieveLanes::mul_add(c, a, b), c);
      }
      case Operation::sieve_mark: {
        NativeHalves next = value().parts[0];
        const NativeHalves word = marked(a.parts[0], NativeHalves{} - b.parts[0], next);
        return write(word, next);
      }
      default: {
        const auto [n, is_negative, q] = io_.read<std::array<Lanes<1>, 3>>();
        write(bounded(a.parts[0], b.parts[0]));
        return io_.write(residue(n.parts[0], Native{} - is_negative.parts[0], q.parts[0]));
      }
    }
  }

  Value value() { return static_cast<HalfWord>(io_.read<Word>()); }
  // Of 128 bits, of which the lanes get the first 64.
  Input input() {
    io_.read<Limbs<2>>();
    const Value low = value();
    return {value(), low};
  }

  // The first lane of each.
  template <class... Values>
  void write(const Values&... values) {
    const auto one = [&](const auto& lanes) {
      HalfWord half;
      __builtin_memcpy(static_cast<void*>(&half), &lanes, sizeof half);
      io_.write(Word{half});
    };
    (one(values), ...);
  }

  Operands io_;
};

}  // namespace taper::impl::TAPER_LEVEL
