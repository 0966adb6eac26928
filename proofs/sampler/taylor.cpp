// Lemmas 14 and 15 at one κ, against the true ln and cos. Z3 bounds how far each polynomial is from
// solving the function's differential equation, and an axiom turns that into the error.
#include <fmt/format.h>

#include "taper/proofs/sampler/ideal.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/proofs/sampler/term_arithmetic.hpp"
#include "taper/proofs/solver/axioms.hpp"
#include "taper/proofs/solver/proof.hpp"

namespace taper::proofs {
namespace {

using impl::Constant;
using spec::Polynomial;
using spec::Rational;
using spec::rational_pow2;

expr any_y(Lemma& lemma) { return lemma.real("y", 0, Rational(1) / 2, "1 - x"); }

Obligation ln_residual(int kappa) {
  return {.id = "lemma-14/residual",
          .statement = "The spec's polynomial has |1 + (1-y) p'(y)| <= y^kappa on [0, 1/2].",
          .twin = "p lacks its last term",
          .logic = "QF_NRA",
          .state = [=](Lemma& lemma) {
            const Polynomial p = spec::ln_polynomial(kappa - (lemma.broken() ? 1 : 0));
            lemma.conclude(axioms::ln_residual_is_small(p, kappa, any_y(lemma)),
                           "|1 + (1-y) p'(y)| <= y^kappa");
          }};
}

Obligation ln_error(int kappa) {
  return {.id = "lemma-14/error",
          .statement = "The spec's polynomial is within 2^-kappa of ln(1-y) on [0, 1/2].",
          .twin = "2^-kappa / 4 kappa",
          .logic = "QF_LRA",
          .state = [=](Lemma& lemma) {
            const Polynomial p = spec::ln_polynomial(kappa);
            const expr y = any_y(lemma);
            lemma.conclude(near(polynomial(p, y), fn::ln(1 - y),
                                rational_pow2(-kappa) / (lemma.broken() ? 4 * kappa : 1)),
                           "p(y) is within 2^-kappa of ln(1-y)");
            lemma.prove_by([=](Proof& proof) {
              const expr s =
                  proof.use_for_any(axioms::ln_comparison(p, kappa, Rational(1) / 2), {{"y", y}});
              proof.use(at("lemma-14/residual", kappa), {{"y", s}});
            });
          }};
}

Obligation cos_residual(int kappa) {
  return {.id = "lemma-15/residual",
          .statement = "The spec's polynomial has |p'' + p| <= x^kappa / kappa! on [0, 7].",
          .twin = "p lacks its last term",
          .logic = "QF_NRA",
          .state = [=](Lemma& lemma) {
            const Polynomial p = spec::cos_polynomial(kappa - (lemma.broken() ? 2 : 0));
            const expr x = lemma.real("x", 0, 7, "the angle, past 2 pi");
            lemma.conclude(axioms::oscillator_residual_is_small(p, kappa, x),
                           "|p''(x) + p(x)| <= x^kappa / kappa!");
          }};
}

Obligation cos_error(int kappa) {
  return {.id = "lemma-15/error",
          .statement =
              "The spec's polynomial is within the stated remainder, 6.2832^(kappa+2) / "
              "(kappa+2)!, of cos x on [0, 6.2832].",
          .twin = "half the remainder",
          .logic = "QF_LRA",
          .state = [=](Lemma& lemma) {
            const Polynomial p = spec::cos_polynomial(kappa);
            const expr x = lemma.real("x", 0, 2 * ideal::above_pi(), "the angle");
            lemma.conclude(near(polynomial(p, x), fn::cos(x),
                                spec::cos_remainder_bound(kappa) / (lemma.broken() ? 2 : 1)),
                           "p(x) is within the remainder of cos x");
            lemma.prove_by([=](Proof& proof) {
              const expr s = proof.use_for_any(axioms::oscillator(p, kappa, 2 * ideal::above_pi()),
                                               {{"x", x}});
              proof.use(at("lemma-15/residual", kappa), {{"x", s}});
            });
          }};
}

// Each shipped constant is the exact one, with its magnitude rounded down to the grid.
void state_truncated(Lemma& lemma, int kappa, const std::vector<Constant>& constants) {
  const expr ulp = lemma.number(rational_pow2(-kappa));
  std::vector<expr> irrational;
  for (const Constant& constant : constants) {
    const expr exact = TermArithmetic::exact(lemma.context()).constant(constant);
    const expr entry = TermArithmetic::shipped(lemma.context(), kappa).constant(constant);
    const expr shipped = lemma.broken() && constant.index == 1 ? entry + 2 * ulp : entry;
    const expr lost = constant.negative() ? shipped - exact : exact - shipped;
    lemma.conclude(0 <= lost && lost < ulp,
                   constant.series == Constant::Series::ln2
                       ? "the shipped ln 2 is the exact one, truncated"
                       : fmt::format("coefficient {} is the exact one, truncated", constant.index));
    if (!exact.is_numeral()) {
      irrational.push_back(exact);
    }
  }
  lemma.prove_by([=](Proof& proof) {
    for (const expr& exact : irrational) {
      proof.use(axioms::enclosure(exact, kappa + 64));
    }
  });
}

Obligation ln_constants(int kappa) {
  return {
      .id = "lemma-14/constants",
      .statement = "The shipped ln 2, and each a[j], are ln 2 and 1/(j+1) truncated to kappa bits.",
      .twin = "a[1] is two ulps larger",
      .logic = "QF_LRA",
      .state = [=](Lemma& lemma) {
        std::vector<Constant> constants = {{Constant::Series::ln2, 0}};
        for (int j = 0; j < kappa; ++j) {
          constants.push_back({Constant::Series::log, j});
        }
        state_truncated(lemma, kappa, constants);
      }};
}

Obligation cos_constants(int kappa) {
  return {.id = "lemma-15/constants",
          .statement =
              "Each shipped b[j] is (-1)^j (2 pi)^2j / (2j)!, its magnitude truncated to kappa "
              "bits.",
          .twin = "b[1] is two ulps larger",
          .logic = "QF_LRA",
          .state = [=](Lemma& lemma) {
            std::vector<Constant> constants;
            for (int j = 0; j <= kappa / 2; ++j) {
              constants.push_back({Constant::Series::cos, j});
            }
            state_truncated(lemma, kappa, constants);
          }};
}

Obligation ln_kernel(int kappa) {
  return {.id = "lemma-14/kernel",
          .statement =
              "With exact constants and no rounding, y times the shipped estrin on the a[j] is "
              "-p(y), for the spec's polynomial p.",
          .twin = "the kernel lacks its last coefficient",
          .logic = "QF_NRA",
          .state = [=](Lemma& lemma) {
            auto exact = TermArithmetic::exact(lemma.context(), kappa);
            std::vector<expr> coefficients = impl::load_constants(exact).log;
            if (lemma.broken()) {
              coefficients.pop_back();
            }
            const expr y = any_y(lemma);
            lemma.conclude(impl::estrin(exact, coefficients, y) * y ==
                               -polynomial(spec::ln_polynomial(kappa), y),
                           "the kernel's series is -p(y)");
          }};
}

Obligation cos_kernel(int kappa) {
  return {.id = "lemma-15/kernel",
          .statement =
              "With exact constants and no rounding, the shipped cosine_stage is p(2 pi u2), for "
              "the spec's polynomial p.",
          .twin = "the kernel lacks its last coefficient",
          .logic = "QF_NRA",
          .state = [=](Lemma& lemma) {
            auto exact = TermArithmetic::exact(lemma.context(), kappa);
            auto constants = impl::load_constants(exact);
            if (lemma.broken()) {
              constants.cos.pop_back();
            }
            const expr u2 = any_u2(lemma);
            lemma.conclude(impl::cosine_stage(exact, constants, u2) ==
                               polynomial(spec::cos_polynomial(kappa), ideal::angle(u2)),
                           "cosine_stage is p(2 pi u2)");
          }};
}

}  // namespace

void add_taylor_at(Obligations& all, int kappa) {
  for (const auto obligation : {ln_residual, ln_error, ln_constants, ln_kernel, cos_residual,
                                cos_error, cos_constants, cos_kernel}) {
    add_at(all, kappa, obligation(kappa));
  }
}

}  // namespace taper::proofs
