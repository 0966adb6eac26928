// The arithmetic of Claim 5 and Lemma 22: the shipped bounds against the recursion of
// docs/bounds.md.
#include "taper/spec/bounds/coupling.hpp"

#include <fmt/format.h>

#include "taper/proofs/family/decay.hpp"
#include "taper/proofs/family/family.hpp"
#include "taper/proofs/solver/axioms.hpp"

namespace taper::proofs {
namespace {

using spec::Rational;

// The chance that a row differs is at most `first` in layer 1, and `growth` times the layer
// before's.
void conclude_last_layer(Lemma& lemma, int tau, const Rational& first, const expr& growth,
                         const Rational& shipped, const std::string& where) {
  std::vector<expr> differs = {lemma.real("p", 0, first, "that a row of layer 1 differs")};
  for (int layer = 2; layer <= tau; ++layer) {
    differs.push_back(
        lemma.real("p", 0, growth.simplify() * differs.back(), "and one of the next layer"));
  }
  lemma.conclude(differs.back() <= lemma.number(lemma.broken() ? shipped / 2 : shipped),
                 "the shipped bound covers the last layer, " + where);
}

Obligation recursion() {
  return {
      .id = "claim-5/recursion",
      .statement =
          "If each layer multiplies the chance of a difference by at most kappa 4B/q, or for "
          "LPN by kappa 2^(1-kappa) from 2^-kappa, the last layer's is within the shipped "
          "bound.",
      .parameters = "kappa = 8 and 128, tau = 1 to 4",
      .twin = "half the bound",
      .logic = "QF_LRA",
      .state =
          [](Lemma& lemma) {
            constexpr int bound = 31;
            const spec::Integer q = spec::pow2(56);
            for (const int kappa : {8, 128}) {
              const Rational rate = spec::rational_pow2(-kappa);
              for (int tau = 1; tau <= 4; ++tau) {
                const std::string where = fmt::format("at kappa = {}, tau = {}", kappa, tau);
                conclude_last_layer(
                    lemma, tau, 1,
                    lwe_growth(lemma.number(kappa), lemma.number(bound), lemma.number(Rational(q))),
                    spec::lwe_coupling_bound(kappa, tau, bound, q), "for LWE " + where);
                conclude_last_layer(lemma, tau, rate,
                                    lpn_growth(lemma.number(kappa), lemma.number(rate)),
                                    spec::lpn_coupling_bound(kappa, tau), "for LPN " + where);
              }
            }
          },
      .axioms = {axioms::chain_recursion()},
      .is_small = true};
}

Obligation union_bound() {
  return {
      .id = "lemma-22/union-bound",
      .statement =
          "If the two chains differ on each input with probability at most c, they differ on "
          "one of m inputs with probability at most m c.",
      .parameters = "every m",
      .twin = "c, however many inputs there are",
      .logic = "QF_NRA",
      .state =
          [](Lemma& lemma) {
            const expr m = lemma.real("m", 0, Lemma::unbounded, "the inputs so far");
            const expr c = lemma.real("c", 0, 1, "Claim 5's bound");
            const auto bound = [&](const expr& count) { return lemma.broken() ? c : count * c; };
            const expr before = lemma.real("before", 0, bound(m), "they differ on one of those");
            const expr next = lemma.real("next", 0, c, "they differ on the next");
            const expr both = lemma.real("both", 0, z3::min(before, next), "both happen");
            lemma.conclude(before + next - both <= bound(m + 1), "with one more input");
          },
      .axioms = {axioms::induction(), axioms::probability()}};
}

}  // namespace

void add_coupling(Obligations& all) {
  add(all, recursion());
  add(all, union_bound());
}

}  // namespace taper::proofs
