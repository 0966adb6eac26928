#include "taper/proofs/word/bit_encoder.hpp"

#include <algorithm>
#include <unordered_map>

namespace taper::proofs::word {
namespace {

using spec::Integer;
using spec::Rational;

int width_of(const expr& bits) { return static_cast<int>(bits.get_sort().bv_size()); }

expr bits_of(z3::context& context, const Integer& value, int width) {
  return context.bv_val(spec::mod(value, spec::pow2(width)).str().c_str(), width);
}

expr resized(const expr& bits, int width) {
  if (width_of(bits) == width) {
    return bits;
  }
  return width_of(bits) < width ? z3::zext(bits, width - width_of(bits))
                                : bits.extract(width - 1, 0);
}

expr applied(Kind kind, const expr& a, const expr& b) {
  z3::context& context = a.ctx();
  switch (kind) {
    case Kind::add:
      return a + b;
    case Kind::sub:
      return a - b;
    case Kind::mul:
      return a * b;
    case Kind::bit_and:
      return a & b;
    case Kind::bit_or:
      return a | b;
    case Kind::bit_xor:
      return a ^ b;
    case Kind::shift_left:
      return z3::shl(a, b);
    case Kind::shift_right:
      return z3::lshr(a, b);
    case Kind::equal:
      return z3::ite(a == b, bits_of(context, -1, width_of(a)), bits_of(context, 0, width_of(a)));
    default:
      break;
  }
  expr zeros = context.bv_val(64, 64);
  for (unsigned top = 0; top < 64; ++top) {
    zeros = z3::ite(a.extract(top, top) == 1, context.bv_val(63 - top, 64), zeros);
  }
  return zeros;
}

// bits / 2^point, with the bits in two's complement.
struct Fixed {
  expr bits;
  int point;

  // The same number, with that many bits before the point and after it.
  expr with(int before, int after) const {
    const expr padded =
        after == point ? bits : z3::concat(bits, bits_of(bits.ctx(), 0, after - point));
    return before == whole_bits() ? padded : z3::sext(padded, before - whole_bits());
  }
  int whole_bits() const { return width_of(bits) - point; }
  Fixed floor() const {
    const int before = std::max(whole_bits(), 1);
    const int after = std::max(point, 0);
    return {with(before, after).extract(before + after - 1, after), 0};
  }
};

// Both at one width and point, with a bit to spare.
struct Aligned {
  Aligned(const Fixed& x, const Fixed& y)
      : point(std::max(x.point, y.point)),
        a(x.with(std::max(x.whole_bits(), y.whole_bits()) + 1, point)),
        b(y.with(std::max(x.whole_bits(), y.whole_bits()) + 1, point)) {}

  int point;
  expr a;
  expr b;
};

Fixed constant(z3::context& context, const Rational& value) {
  const int point = spec::ceil_log2(denominator(value));
  if (spec::pow2(point) != denominator(value)) {
    throw std::logic_error("a denominator is no power of two");
  }
  return {bits_of(context, numerator(value), spec::bit_length(abs(numerator(value))) + 1), point};
}

Fixed product(const Fixed& x, const Fixed& y) {
  return {z3::sext(x.bits, width_of(y.bits)) * z3::sext(y.bits, width_of(x.bits)),
          x.point + y.point};
}

Fixed times(const Rational& factor, const Fixed& x) {
  const Fixed other = constant(x.bits.ctx(), factor);
  if (factor > 0 && lsb(numerator(factor)) == msb(numerator(factor))) {
    return {x.bits, x.point + other.point - static_cast<int>(lsb(numerator(factor)))};
  }
  return product(x, other);
}

class Translation {
 public:
  expr formula(const expr& term) {
    if (const auto found = formulas_.find(term.id()); found != formulas_.end()) {
      return found->second;
    }
    return formulas_.emplace(term.id(), translate_formula(term)).first->second;
  }

 private:
  expr translate_formula(const expr& term) {
    if (term.num_args() == 0 || term.arg(0).is_bv()) {
      return term;
    }
    if (term.arg(0).is_bool()) {
      z3::expr_vector parts(term.ctx());
      for (unsigned i = 0; i < term.num_args(); ++i) {
        parts.push_back(formula(term.arg(i)));
      }
      return term.decl()(parts);
    }
    const auto [point, a, b] = aligned(term, 0);
    switch (term.num_args() == 2 ? term.decl().decl_kind() : Z3_OP_UNINTERPRETED) {
      case Z3_OP_EQ:
        return a == b;
      case Z3_OP_DISTINCT:
        return a != b;
      case Z3_OP_LE:
        return a <= b;  // Z3's C++ operators compare as signed.
      case Z3_OP_LT:
        return a < b;
      case Z3_OP_GE:
        return a >= b;
      case Z3_OP_GT:
        return a > b;
      default:
        throw std::logic_error("no bit-vector form of " + term.decl().name().str());
    }
  }

  Aligned aligned(const expr& term, unsigned first) {
    const Fixed x = number(term.arg(first));
    return {x, number(term.arg(first + 1))};
  }

  Fixed number(const expr& term) {
    if (const auto found = numbers_.find(term.id()); found != numbers_.end()) {
      return found->second;
    }
    return numbers_.emplace(term.id(), translate_number(term)).first->second;
  }

  Fixed translate_number(const expr& term) {
    if (term.is_numeral()) {
      return constant(term.ctx(), value_of(term));
    }
    const auto divisor = [&] { return value_of(term.arg(1).simplify()); };
    const Z3_decl_kind kind = term.decl().decl_kind();
    switch (kind == Z3_OP_MUL && term.num_args() != 2 ? Z3_OP_UNINTERPRETED : kind) {
      case Z3_OP_BV2INT:
        return {z3::zext(term.arg(0), 1), 0};
      case Z3_OP_TO_REAL:
        return number(term.arg(0));
      case Z3_OP_TO_INT:
        return number(term.arg(0)).floor();
      case Z3_OP_UMINUS:
        return times(-1, number(term.arg(0)));
      case Z3_OP_DIV:
        return times(1 / divisor(), number(term.arg(0)));
      case Z3_OP_IDIV:
        return times(1 / divisor(), number(term.arg(0))).floor();
      case Z3_OP_MOD: {
        const int low = constant(term.ctx(), 1 / divisor()).point;
        const Fixed x = number(term.arg(0));
        return {z3::zext(x.with(std::max(x.whole_bits(), low), 0).extract(low - 1, 0), 1), 0};
      }
      case Z3_OP_MUL: {
        const unsigned factor = term.arg(0).is_numeral() ? 0 : 1;
        const Fixed x = number(term.arg(1 - factor));
        return term.arg(factor).is_numeral() ? times(value_of(term.arg(factor)), x)
                                             : product(number(term.arg(factor)), x);
      }
      case Z3_OP_ADD:
      case Z3_OP_SUB: {
        Fixed sum = number(term.arg(0));
        for (unsigned i = 1; i < term.num_args(); ++i) {
          const auto [point, a, b] = Aligned(sum, number(term.arg(i)));
          sum = {kind == Z3_OP_ADD ? a + b : a - b, point};
        }
        return sum;
      }
      case Z3_OP_ITE: {
        const auto [point, a, b] = aligned(term, 1);
        return {z3::ite(formula(term.arg(0)), a, b), point};
      }
      default:
        throw std::logic_error("no bit-vector form of " + term.decl().name().str());
    }
  }

  // By the ids of parts of the formula, which outlives them.
  std::unordered_map<unsigned, expr> formulas_;
  std::unordered_map<unsigned, Fixed> numbers_;
};

}  // namespace

BitVectors on_bit_vectors(const Trace& trace, const std::vector<expr>& operands) {
  z3::context& context = operands.front().ctx();
  BitVectors encoded;
  std::vector<expr> terms;
  for (NodeId node = 0; node < trace.size(); ++node) {
    const auto& [kind, width, left, right, number] = trace[node];
    const auto low = static_cast<std::uint64_t>(number);
    if (kind == Kind::input) {
      terms.push_back(operands.at(low));
    } else if (kind == Kind::constant) {
      const auto high = static_cast<std::uint64_t>(number >> 64);
      terms.push_back(bits_of(context, (Integer(high) << 64) + low, high == 0 ? 64 : 128));
    } else {
      const bool is_shift = kind == Kind::shift_left || kind == Kind::shift_right;
      if (is_shift && trace[right].kind != Kind::constant) {
        encoded.conditions.push_back(z3::ult(terms[right], width));
      }
      if (const std::optional<Selection> parts = trace.selection_at(node)) {
        // As a choice, Z3 sees each bit's value as soon as it knows the mask.
        const expr mask = resized(terms[parts->mask], 64);
        encoded.conditions.push_back(mask == 0 || ~mask == 0);
        terms.push_back(z3::ite(mask.extract(0, 0) == 1, resized(terms[parts->if_set], 64),
                                resized(terms[parts->if_clear], 64)));
      } else {
        terms.push_back(applied(kind, resized(terms[left], width), resized(terms[right], width)));
      }
    }
  }
  for (const NodeId node : trace.outputs) {
    encoded.results.push_back(resized(terms[node], 64));
  }
  return encoded;
}

expr in_bit_vectors(const expr& formula) { return Translation().formula(formula); }

}  // namespace taper::proofs::word
