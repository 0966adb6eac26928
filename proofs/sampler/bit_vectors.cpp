// The kernel bit by bit, at small κ. These need no axiom.
#include <fmt/format.h>

#include "taper/proofs/sampler/bit_vector_arithmetic.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/proofs/solver/proof.hpp"
#include "taper/spec/sampler/sampler.hpp"

namespace taper::proofs {
namespace {

Obligation newton(int kappa) {
  return {.id = "lemma-16/bit-vectors",
          .statement =
              "On bit-vectors, for every x in [1, 4), the shipped newton_sqrt ends in [1, 2] and "
              "within one ulp of the root.",
          .twin = "it is never below the root",
          .logic = "QF_BV",
          .state =
              [=](Lemma& lemma) {
                BitVectorArithmetic arith(lemma.context(), kappa);
                const expr x = arith.from_unsigned(
                    lemma.symbol("x", lemma.context().bv_sort(kappa + 2)), kappa);
                lemma.given(z3::uge(x, arith.integer(1)));
                const expr t = impl::newton_sqrt(arith, x);
                const auto square = [&](const expr& a) {
                  return z3::zext(a, arith.width()) * z3::zext(a, arith.width());
                };
                const expr scaled = z3::shl(z3::zext(x, arith.width()), kappa);
                lemma.conclude(z3::uge(t, arith.integer(1)) && z3::ule(t, arith.integer(2)),
                               "t is in [1, 2]");
                // The twin tightens the lower side: the upper one is not attained at every κ.
                const expr lower_side =
                    lemma.broken() ? z3::ule(scaled, square(t)) : z3::ult(scaled, square(t + 1));
                lemma.conclude(z3::ule(square(t - 1), scaled) && lower_side,
                               "t is within one ulp of the root");
              },
          .is_small = true};
}

// The spec's `stage(u)`, for u from `first` up, as a chain of choices.
template <class Stage>
expr table(const BitVectorArithmetic& arith, const expr& u, int first, const Stage& stage) {
  const expr entry = arith.bits(stage(first), arith.width());
  return first + 1 == 1 << (arith.kappa() / 2)
             ? entry
             : z3::ite(u == first, entry, table(arith, u, first + 1, stage));
}

// The shipped box_muller on any input with u1 > 0.
struct AnyRun {
  AnyRun(Lemma& lemma, int kappa, int added_to_cosine)
      : arith(lemma.context(), kappa),
        u1(lemma.symbol("u1", lemma.context().bv_sort(kappa / 2))),
        u2(lemma.symbol("u2", lemma.context().bv_sort(kappa / 2))),
        kernel([&] {
          auto constants = impl::load_constants(arith);
          constants.cos.at(2) = (constants.cos.at(2) + added_to_cosine).simplify();
          return impl::box_muller(arith, constants, arith.from_unsigned(u1, kappa / 2),
                                  arith.from_unsigned(u2, kappa / 2));
        }()) {
    lemma.given(u1 != 0);
  }

  BitVectorArithmetic arith;
  expr u1;
  expr u2;
  impl::BoxMuller<expr> kernel;
};

spec::Integer spec_radius(int u1, int kappa) {
  return spec::radius_stage(spec::log_stage(u1, kappa), kappa);
}

Obligation stages(int kappa) {
  return {.id = "construction-2/bit-vector-stages",
          .statement =
              "On bit-vectors that wrap, for every input with u1 > 0, the shipped kernel's log, "
              "radius and cosine are the spec's.",
          .twin = "b[2] is one ulp larger",
          .logic = "QF_BV",
          .state =
              [=](Lemma& lemma) {
                const AnyRun run(lemma, kappa, lemma.broken() ? 1 : 0);
                const auto log = [&](int u) { return spec::log_stage(u, kappa); };
                const auto radius = [&](int u) { return spec_radius(u, kappa); };
                const auto cosine = [&](int u) { return spec::cosine_stage(u, kappa); };
                lemma.conclude(run.kernel.log == table(run.arith, run.u1, 1, log),
                               "log is the spec's");
                lemma.conclude(run.kernel.radius == table(run.arith, run.u1, 1, radius),
                               "radius is the spec's");
                lemma.conclude(run.kernel.cosine == table(run.arith, run.u2, 0, cosine),
                               "cosine is the spec's");
              },
          .is_small = true};
}

Obligation gaussian(int kappa) {
  return {
      .id = "construction-2/bit-vectors",
      .statement =
          "On bit-vectors that wrap, for every input with u1 > 0, the shipped kernel's gaussian is "
          "the spec's.",
      .twin = "the last product loses a bit",
      .logic = "QF_BV",
      .state =
          [=](Lemma& lemma) {
            const AnyRun run(lemma, kappa, 0);
            const expr computed = lemma.broken() ? run.kernel.gaussian & -2 : run.kernel.gaussian;
            for (int u1 = 1; u1 < 1 << (kappa / 2); ++u1) {
              const expr row =
                  table(run.arith, run.u2, 0, [&, radius = spec_radius(u1, kappa)](int u2) {
                    return spec::gaussian_stage(radius, spec::cosine_stage(u2, kappa), kappa);
                  });
              lemma.conclude(z3::implies(run.u1 == u1, computed == row),
                             fmt::format("at u1 = {}, gaussian is the spec's", u1));
            }
            lemma.prove_by([kappa, u1 = run.u1, u2 = run.u2, kernel = run.kernel](Proof& proof) {
              proof.use(at("construction-2/bit-vector-stages", kappa), {{"u1", u1}, {"u2", u2}});
              proof.hide(kernel.log, "shipped_log");
              proof.hide(kernel.radius, "shipped_radius");
              proof.hide(kernel.cosine, "shipped_cosine");
            });
          },
      .is_small = true};
}

}  // namespace

void add_bit_vectors_at(Obligations& all, int kappa) {
  for (const auto obligation : {newton, stages, gaussian}) {
    add_at(all, kappa, obligation(kappa));
  }
}

}  // namespace taper::proofs
