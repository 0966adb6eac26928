// Claim 1 for the shipped kernel: its stated error, and that nothing overflows.
#include <fmt/core.h>

#include "taper/proofs/axioms.hpp"
#include "taper/proofs/sampler/error_arithmetic.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/spec/sampler/error.hpp"

namespace taper::proofs {
namespace {

void end_to_end(Lemma& lemma, int kappa, const spec::Interval& shifts) {
  ErrorArithmetic arith(lemma, kappa, shifts);
  const auto constants = impl::load_constants(arith);
  const auto u1 = arith.exact("u1", {0, 1});
  const auto u2 = arith.exact("u2", {0, 1});
  const auto gaussian = impl::box_muller(arith, constants, u1, u2).gaussian;
  const spec::Rational delta = spec::gaussian_error_bound(kappa);
  lemma.conclude(near(gaussian.terms.computed, gaussian.terms.ideal,
                      lemma.number(lemma.broken() ? gaussian.error / 2 : delta)),
                 "gaussian is within delta of Phi(u1, u2)");
}

}  // namespace

void add_error_bound_at(Obligations& all, int kappa) {
  const double log2_delta = spec::approximate_log2(spec::gaussian_error_bound(kappa));
  // Near u1 = 1 the logarithm is accurate and the root sensitive; elsewhere it is the reverse.
  const auto add = [&](std::string_view name, std::string_view inputs,
                       const spec::Interval& shifts) {
    all.push_back({fmt::format("claim-1/{}-{}", name, kappa),
                   fmt::format("For {} and every u2, the shipped kernel's gaussian is within delta "
                               "<= 2^{:.1f} of Phi(u1, u2), and each of its steps stays in range.",
                               inputs, std::ceil(10 * log2_delta) / 10),
                   fmt::format("kappa = {}", kappa),
                   "half the error that the steps add up to",
                   "QF_LRA",
                   [=](Lemma& lemma) { end_to_end(lemma, kappa, shifts); },
                   {axioms::elementary_identities(), axioms::floor_keeps_sign()}});
  };
  add("large-u1", "u1 >= 1/2", {0, 0});
  add("small-u1", "0 < u1 < 1/2", {1, kappa / 2 - 1});
}

}  // namespace taper::proofs
