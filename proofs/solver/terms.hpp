// Ways to write Z3 terms.
#pragma once

#include <z3++.h>

#include "taper/spec/bounds/lemmas.hpp"

namespace taper::proofs {

using z3::expr;

inline expr numeral(z3::context& context, const spec::Rational& value) {
  return context.real_val(value.str().c_str());
}

inline spec::Rational value_of(const expr& numeral) {
  return spec::Rational(Z3_get_numeral_string(numeral.ctx(), numeral));
}

inline expr operator*(const spec::Rational& factor, const expr& a) {
  return numeral(a.ctx(), factor) * a;
}

inline expr between(const expr& least, const expr& value, const expr& most) {
  return least <= value && value <= most;
}

inline expr between(const spec::Rational& least, const expr& value, const spec::Rational& most) {
  return between(numeral(value.ctx(), least), value, numeral(value.ctx(), most));
}

// |a − b| ≤ distance.
inline expr near(const expr& a, const expr& b, const expr& distance) {
  return a - b <= distance && b - a <= distance;
}

inline expr near(const expr& a, const expr& b, const spec::Rational& distance) {
  return near(a, b, numeral(a.ctx(), distance));
}

// ⌊a⌋ of a real, as an integer.
inline expr floor_of(const expr& a) { return {a.ctx(), Z3_mk_real2int(a.ctx(), a)}; }

expr conjunction(z3::context& context, const std::vector<expr>& formulas);
// The formula with `value` in the place of `term`.
expr replaced(expr formula, const expr& term, const expr& value);
expr power_of(const expr& base, int exponent);
expr polynomial(const spec::Polynomial& p, const expr& x);

}  // namespace taper::proofs
