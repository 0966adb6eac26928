#include "taper/spec/bounds/lemmas.hpp"

namespace taper::spec {

Rational evaluate(const Polynomial& p, const Rational& x) {
  Rational sum = 0;
  for (std::size_t j = p.size(); j > 0; --j) {
    sum = sum * x + p[j - 1];
  }
  return sum;
}

Polynomial derivative(const Polynomial& p) {
  Polynomial slope;
  for (std::size_t j = 1; j < p.size(); ++j) {
    slope.push_back(p[j] * j);
  }
  return slope;
}

Polynomial ln_polynomial(int kappa) {
  Polynomial p(kappa + 1);
  for (int j = 1; j <= kappa; ++j) {
    p[j] = Rational(-1) / j;
  }
  return p;
}

Polynomial cos_polynomial(int kappa) {
  Polynomial p(kappa + 1);
  for (int degree = 0; degree <= kappa; degree += 2) {
    p[degree] = Rational(degree % 4 == 0 ? 1 : -1) / factorial(degree);
  }
  return p;
}

Rational full_turn_squared_bound() { return power(Rational(2 * 31'416) / 10'000, 2); }

Rational cos_remainder_bound(int kappa) {
  return power(full_turn_squared_bound(), kappa / 2 + 1) / factorial(kappa + 2);
}

Rational newton_map(const Rational& x, const Rational& t) { return (t + x / t) / 2; }

Rational newton_iterate(const Rational& x, int steps) {
  return steps == 0 ? Rational(2) : newton_map(x, newton_iterate(x, steps - 1));
}

Rational truncated_newton_iterate(const Rational& x, int steps, int kappa) {
  if (steps == 0) {
    return 2;
  }
  const Rational next = newton_map(x, truncated_newton_iterate(x, steps - 1, kappa));
  return floor(next * pow2(kappa)) * rational_pow2(-kappa);
}

}  // namespace taper::spec
