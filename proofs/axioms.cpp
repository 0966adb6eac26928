#include "taper/proofs/axioms.hpp"

namespace taper::proofs::axioms {

Axiom induction() {
  return {"induction",
          "What holds at the start and survives a step holds after any number of steps. Where a "
          "script has no start, that is immediate and argued on paper."};
}

Axiom power_rule() {
  return {"power-rule", "Differentiation is linear, and takes x^n to n x^(n-1)."};
}

Axiom ln_derivative() {
  return {"ln-derivative", "ln(1-y) is 0 at y = 0 and has the derivative -1/(1-y) for y < 1."};
}

Axiom mean_value() {
  return {"mean-value", "If f(0) = 0 and |f'| <= M on [0, y], then |f(y)| <= M y."};
}

Axiom oscillator() {
  return {"oscillator",
          "If p(0) = 1, p'(0) = 0 and |p''(s) + p(s)| <= s^n/n! on [0, x], then |p(x) - cos x| <= "
          "x^(n+2)/(n+2)!. (The difference is the integral of sin(x-s) (p''(s) + p(s)), and |sin "
          "d| <= d.)"};
}

Axiom taylor_remainder() {
  return {"taylor-remainder",
          "Cut before its term of degree n, the series of sin x errs by at most x^n/n!, and that "
          "of -ln(1-r) by at most r^n / n (1-r)."};
}

Axiom pi_bound() { return {"pi-bound", "pi < 3.1416."}; }

Axiom mpfr_enclosures() {
  return {"mpfr-enclosures",
          "MPFR, rounding outward, encloses logarithms, roots and the powers of pi."};
}

Axiom elementary_identities() {
  return {"elementary-identities",
          "ln xy = ln x + ln y, -ln x >= 1 - x, |cos x| <= 1, and |cos x| = sin |x - pi/2| on [0, "
          "pi]."};
}

Axiom floor_keeps_sign() {
  return {"floor-keeps-sign",
          "A product of non-negative numbers, rounded down to a grid that contains 0, is not "
          "negative."};
}

Axiom uniform_bijection() {
  return {"uniform-bijection",
          "A bijection of a finite set takes the uniform distribution to itself, and a mixture of "
          "uniform distributions on one set is uniform."};
}

Axiom cell_counting() {
  return {
      "cell-counting",
      "Argued on paper: Box-Muller is exact on real inputs, and is monotone in u1 and on each half "
      "turn of u2, so the distance is at most the mass of the cells that a half-integer spoils."};
}

Axiom boundary_mass() {
  return {"boundary-mass",
          "Argued on paper: a density that rises and then falls, summed over points 1 apart, is at "
          "most 1 plus its peak. That bounds the mass near the half-integers."};
}

Axiom chain_recursion() {
  return {"chain-recursion",
          "Argued on paper: a row's top bit differs between two runs only if a child's does and "
          "its own padded value, which is independent of them, is near a boundary."};
}

}  // namespace taper::proofs::axioms
