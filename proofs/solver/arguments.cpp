#include "taper/proofs/solver/arguments.hpp"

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

Axiom oscillator_in_words() {
  return {"oscillator",
          "If |p''(s) + p(s)| <= s^n/n! on [0, X], then there p(x) is within X^(n+2)/(n+2)! of "
          "p(0) cos x + p'(0) sin x. (The difference is the integral of sin(x-s) (p''(s) + p(s)), "
          "and |sin d| <= d.)"};
}

Axiom pi_bound() { return {"pi-bound", "pi < 3.1416."}; }

Axiom uniform_bijection() {
  return {"uniform-bijection",
          "A bijection of a finite set takes the uniform distribution to itself, and a mixture of "
          "uniform distributions on one set is uniform."};
}

Axiom probability() {
  return {"probability",
          "Probabilities are not negative, and add over disjoint events. The statistical distance "
          "is the largest difference between the probabilities of one event."};
}

Axiom box_muller() {
  return {"box-muller",
          "Box and Muller's theorem: for uniform reals r1 and r2 in (0, 1), sqrt(-2 ln r1) cos(2 "
          "pi r2) is a standard Gaussian.",
          true};
}

Axiom cell_counting() {
  return {"cell-counting",
          "Argued on paper: Box-Muller is monotone in u1 and on each half turn of u2, so the "
          "distance is at most the mass of the cells that a half-integer spoils.",
          true};
}

Axiom boundary_mass() {
  return {"boundary-mass",
          "Argued on paper: a density that rises and then falls, summed over points 1 apart, is at "
          "most 1 plus its peak. That bounds the mass near the half-integers.",
          true};
}

Axiom chain_recursion() {
  return {"chain-recursion",
          "Argued on paper: a row's top bit differs between two runs only if a child's does and "
          "its own padded value, which is independent of them, is near a boundary.",
          true};
}

Axiom hybrid_argument() {
  return {"hybrid-argument",
          "Argued in the paper: the claims that this one rests on join into a reduction between "
          "adversaries, for every large enough security parameter.",
          true};
}

Axiom cited_result() {
  return {"cited-result", "A theorem that the paper cites from other work, and does not prove.",
          true};
}

}  // namespace taper::proofs::axioms
