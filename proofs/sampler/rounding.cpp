// The rounding stability behind Lemma 18 and Claim 2, on the kernel's own rounded_stage.
#include "taper/proofs/axioms.hpp"
#include "taper/proofs/sampler/real_arithmetic.hpp"
#include "taper/proofs/sampler/sampler.hpp"

namespace taper::proofs {
namespace {

// The product with σ is given: `scaled_error` bounds it, which keeps this lemma linear.
struct RoundingArithmetic {
  using Value = expr;
  using Scaled = expr;
  using Integer = expr;
  static expr times_sigma(const expr& product) { return product; }
  static expr add_half(const expr& a) { return a + a.ctx().real_val(1, 2); }
  static expr floor(const expr& a) { return floor_of(a); }
};

void scaled_error(Lemma& lemma) {
  const expr ulp = any_ulp(lemma);
  const expr sigma = lemma.real("sigma", ulp, Lemma::unbounded, "the standard deviation");
  const expr truncated = lemma.real("truncated", sigma - ulp, sigma, "sigma on the grid");
  const expr radius = lemma.real("R", 0, Lemma::unbounded, "the largest radius");
  const expr delta = lemma.real("delta", 0, Lemma::unbounded, "the error of gaussian");
  const expr ideal = lemma.real("Phi", -radius, radius, "the real Box-Muller value");
  const expr gaussian = lemma.real("gaussian", ideal - delta, ideal + delta, "the computed one");
  const expr bound = lemma.broken() ? sigma * delta : sigma * delta + ulp * radius;
  lemma.conclude(near(truncated * gaussian, sigma * ideal, bound),
                 "the product is within sigma delta + ulp R");
}

void stability(Lemma& lemma) {
  const expr half = lemma.number(spec::Rational(1) / 2);
  const expr nearest = lemma.integer("k", Lemma::unbounded, Lemma::unbounded, "the ideal sample");
  const expr k = z3::to_real(nearest);
  const expr margin = lemma.real("Delta", 0, half, "the error of the product");
  const expr ideal = lemma.real("ideal", k - half + margin, k + half - margin, "sigma Phi");
  if (!lemma.broken()) {
    lemma.assume(ideal < k + half - margin, "it is more than Delta below the next half-integer");
  }
  const expr product =
      lemma.real("product", ideal - margin, ideal + margin, "the computed sigma gaussian");
  RoundingArithmetic arith;
  lemma.conclude(impl::rounded_stage(arith, product) == nearest,
                 "rounded_stage gives the integer nearest to sigma Phi");
}

// Half-integers in an interval, and grid points in one, are both counted by this.
void counting(Lemma& lemma) {
  const expr first = lemma.integer("first", Lemma::unbounded, Lemma::unbounded, "the first point");
  const expr last = lemma.integer("last", z3::to_real(first), Lemma::unbounded, "the last point");
  const expr start = lemma.real("start", Lemma::unbounded, z3::to_real(first), "of the interval");
  const expr end = lemma.real("end", z3::to_real(last), Lemma::unbounded, "of the interval");
  lemma.conclude(z3::to_real(last - first + 1) <= end - start + (lemma.broken() ? 0 : 1),
                 "the points number at most the length plus 1");
}

}  // namespace

void add_rounding(Obligations& all) {
  all.push_back({"lemma-18/counting",
                 "An interval of length L holds at most L + 1 points of a unit grid. This is the "
                 "one step of the distance bound that Z3 checks beyond Claims 1 and 2.",
                 "one step of the bound",
                 "at most L",
                 "QF_LIRA",
                 counting,
                 {axioms::cell_counting()}});
  all.push_back({"claim-2/scaled-error",
                 "If gaussian is within delta of Phi and |Phi| <= R, its product with the "
                 "truncated sigma is within Delta = sigma delta + 2^-kappa R of sigma Phi.",
                 "every kappa and sigma", "truncating sigma costs nothing", "QF_NRA",
                 scaled_error});
  all.push_back(
      {"claim-2/stability",
       "If sigma Phi is farther than Delta from every half-integer, the shipped rounded_stage "
       "takes any product within Delta of it to the integer nearest to sigma Phi.",
       "every kappa and sigma",
       "exactly Delta from a half-integer is enough",
       "QF_LIRA",
       stability,
       {axioms::boundary_mass()}});
}

}  // namespace taper::proofs
