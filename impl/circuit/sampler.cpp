#include "taper/impl/circuit/sampler.hpp"

#include "taper/impl/circuit/arithmetic.hpp"
#include "taper/impl/circuit/logic.hpp"
#include "taper/impl/sampler/fixed/kernel.hpp"
#include "taper/params/residues.hpp"

namespace taper::impl {
namespace {

// A value has κ + 12 wires, in two's complement.
class GateArithmetic {
 public:
  using Value = Wires;
  using Exponent = Wires;  // 3 − e
  using Scaled = Sum;
  using Integer = Wires;
  using Residue = Wires;

  GateArithmetic(Gates& gates, SamplerParams params)
      : gates_(&gates),
        params_(std::move(params)),
        point_(params_.kappa),
        width_(point_ + integer_bits),
        sigma_(number(gates, params_.sigma.scaled(point_))) {}

  int kappa() const { return params_.kappa; }
  Value from_unsigned(const Wires& a, std::size_t fraction_bits) const {
    Wires value = a.slice(a.size(), point_ - fraction_bits);
    value.append(a);
    return value.slice(0, width_);
  }
  Value integer(Word n) const { return from_unsigned(number(*gates_, n), 0); }
  Value constant(const Constant& constant) const {
    const Wires magnitude =
        number(*gates_, Natural::from_words(constant_magnitude(constant, kappa())));
    return constant.negative() ? sub(integer(0), magnitude) : magnitude.slice(0, width_);
  }
  static std::vector<Value> scratch(std::span<const Value> list) {
    return std::vector<Value>(list.size());
  }

  Value add(const Value& a, const Value& b) const {
    return Sum(*gates_, width_).add(a).add(b).total();
  }
  Value sub(const Value& a, const Value& b) const {
    return Sum(*gates_, width_).add(a).subtract(b).total();
  }
  Value mul(const Value& a, const Value& b) const {
    return Sum(*gates_, point_ + width_)
        .add_signed_product(a, b.slice(0, width_ - 1))
        .total()
        .slice(point_, width_);
  }
  Value half(const Value& a) const { return a.slice(1, width_); }
  Value divide(const Value& x, const Value& t) const {
    return impl::divide(x, t, point_).slice(0, width_);
  }

  Split<Value, Value> split_base2(const Value& u) const {
    const Wires digits = u.slice(point_ / 2, point_ / 2);
    const Wires zeros = leading_zeros(digits);
    return {from_unsigned(zeros, 0), from_unsigned(shift(digits, zeros, 1), point_ / 2)};
  }
  Split<Exponent, Value> split_base4(const Value& z) const {
    Wires pairs{gates_};
    for (std::size_t bit = point_ / 4 * 2; bit < point_ + 8; bit += 2) {
      pairs.bits.push_back(!none_of(z.slice(bit, 2)));
    }
    const Wires zeros = leading_zeros(pairs);
    return {zeros, shift(z.slice(0, point_ + 8), zeros, 2).slice(6, width_)};
  }
  Value scale(const Value& t, const Exponent& exponent) const {
    return shift(from_unsigned(t.slice(0, point_ + 2), point_ - 3), exponent, -1);
  }

  Scaled times_sigma(const Value& gaussian) const {
    return Sum(*gates_, std::max(width_ + sigma_.size(), 2 * point_) + 1)
        .add_signed_product(gaussian, sigma_);
  }
  Scaled add_half(Scaled a) const { return a.add(number(*gates_, 1), 2 * point_ - 1); }
  Integer floor(const Scaled& a) const {
    const Wires total = a.total();
    return total.slice(2 * point_, total.size() - 2 * point_);
  }

  static Wire is_zero(const Value& a) { return none_of(a); }
  static Value select(Wire condition, const Value& a, const Value& b) {
    return choose(condition, a, b);
  }

  Residue reduce(Integer n) const {
    const std::size_t width = residue_bits(params_.q);
    const std::size_t sign = n.size() - 1;
    if (is_power_of_two(params_.q)) {
      n.bits.resize(width, Wire(n.bits.back()));
      return n;
    }
    // A multiple of q that is at least 2^sign makes it non-negative.
    const std::size_t places = sign + 1 - std::min(sign + 1, width);
    return modulo(Sum(*gates_, places + width + 1)
                      .add(number(*gates_, params_.q), places)
                      .add(n.slice(0, sign))
                      .subtract(n.slice(sign, 1), sign)
                      .total(),
                  params_.q);
  }
  Wire is_beyond_bound(const Residue& v) const {
    if (!params_.bound || *params_.bound >= params_.q) {
      return {};
    }
    const Wires bound = number(*gates_, *params_.bound);
    const Wires q = number(*gates_, params_.q);
    const Wire above = !is_at_least(bound, v);
    return gates_->conjunction(
        above, !is_at_least(v, Sum(*gates_, q.size()).add(q).subtract(bound).total()));
  }
  static Residue zero_if(Wire condition, const Residue& v) { return and_each(v, !condition); }

 private:
  Gates* gates_;
  SamplerParams params_;
  std::size_t point_;
  std::size_t width_;
  Wires sigma_;
};

}  // namespace

Wires sampler_gates(const SamplerParams& params, const Wires& u1, const Wires& u2) {
  validate(params, Limits::engine);
  const GateArithmetic arith(*u1.gates, params);
  const Wires first = arith.from_unsigned(u1, u1.size());
  const auto constants = load_constants(arith);
  const Wires defined = defined_input(arith, first);
  const Wires gaussian =
      box_muller(arith, constants, defined, arith.from_unsigned(u2, u2.size())).gaussian;
  return value_stage(arith, defined_rounding(arith, first, gaussian));
}

Wires rounding_gates(const SamplerParams& params, const Wires& gaussian) {
  validate(params, Limits::engine);
  const GateArithmetic arith(*gaussian.gates, params);
  return rounded_stage(arith, gaussian);
}

}  // namespace taper::impl
