// The kernel bit by bit, at small κ. These need no axiom and no composition of lemmas.
#include <fmt/core.h>

#include "taper/proofs/sampler/bit_vector_arithmetic.hpp"
#include "taper/proofs/sampler/sampler.hpp"
#include "taper/spec/sampler/sampler.hpp"

namespace taper::proofs {
namespace {

void newton(Lemma& lemma, int kappa) {
  BitVectorArithmetic arith(lemma.context(), kappa);
  const expr x = arith.from_unsigned(lemma.symbol("x", lemma.context().bv_sort(kappa + 2)), kappa);
  lemma.assume(z3::uge(x, arith.integer(1)), "x is in [1, 4)");
  const expr t = impl::newton_sqrt(arith, x);
  const auto square = [&](const expr& a) {
    return z3::zext(a, arith.width()) * z3::zext(a, arith.width());
  };
  const expr scaled = z3::shl(z3::zext(x, arith.width()), kappa);
  lemma.conclude(z3::uge(t, arith.integer(1)) && z3::ule(t, arith.integer(2)), "t is in [1, 2]");
  // The twin tightens the lower side: the upper one is not attained at every κ.
  const expr lower_side =
      lemma.broken() ? z3::ule(scaled, square(t)) : z3::ult(scaled, square(t + 1));
  lemma.conclude(z3::ule(square(t - 1), scaled) && lower_side, "t is within one ulp of the root");
}

// The spec's `stage(u)`, for u from `first` up, as a chain of choices.
template <class Stage>
expr table(const BitVectorArithmetic& arith, const expr& u, int first, const Stage& stage) {
  expr entry = arith.bits(stage(first), arith.width());
  for (int value = first + 1; value < (1 << (arith.kappa() / 2)); ++value) {
    entry = z3::ite(u == value, arith.bits(stage(value), arith.width()), entry);
  }
  return entry;
}

void stages(Lemma& lemma, int kappa) {
  BitVectorArithmetic arith(lemma.context(), kappa);
  const expr u1 = lemma.symbol("u1", lemma.context().bv_sort(kappa / 2));
  const expr u2 = lemma.symbol("u2", lemma.context().bv_sort(kappa / 2));
  lemma.assume(u1 != 0, "step 1 ends the case u1 = 0");
  auto constants = impl::load_constants(arith);
  if (lemma.broken()) {
    constants.cos.at(2) = constants.cos.at(2) + 1;
  }
  const auto kernel = impl::box_muller(arith, constants, arith.from_unsigned(u1, kappa / 2),
                                       arith.from_unsigned(u2, kappa / 2));
  const auto log = [&](int u) { return spec::log_stage(u, kappa); };
  lemma.conclude(kernel.log == table(arith, u1, 1, log), "log is the spec's");
  lemma.conclude(kernel.radius ==
                     table(arith, u1, 1, [&](int u) { return spec::radius_stage(log(u), kappa); }),
                 "radius is the spec's");
  lemma.conclude(
      kernel.cosine == table(arith, u2, 0, [&](int u) { return spec::cosine_stage(u, kappa); }),
      "cosine is the spec's");
}

}  // namespace

void add_bit_vectors_at(Obligations& all, int kappa) {
  const std::string parameters = fmt::format("kappa = {}", kappa);
  all.push_back({fmt::format("lemma-16/bit-vectors-{}", kappa),
                 "On bit-vectors, for every x in [1, 4), the shipped newton_sqrt ends in [1, 2] "
                 "and within one ulp of the root.",
                 parameters, "it is never below the root", "QF_BV",
                 [=](Lemma& lemma) { newton(lemma, kappa); }});
  all.push_back({fmt::format("construction-2/bit-vectors-{}", kappa),
                 "On bit-vectors that wrap, for every input with u1 > 0, the shipped kernel's log, "
                 "radius and cosine are the spec's.",
                 parameters, "b[2] is one ulp larger", "QF_BV",
                 [=](Lemma& lemma) { stages(lemma, kappa); }});
}

}  // namespace taper::proofs
