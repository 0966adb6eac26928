#pragma once

#include "taper/proofs/sampler/fast/short_arithmetic.hpp"
#include "taper/proofs/solver/proof.hpp"

namespace taper::proofs {

// The numbers of a fast::Rounding, for any σ. That rounding_of gives such numbers is
// construction-2/word-short-rounding.
struct AnyRounding {
  AnyRounding(Lemma& lemma, expr its_window)
      : window(std::move(its_window)),
        scale(lemma.real("scale", 2, spec::rational_pow2(impl::fast::most_whole_bits),
                         "2^whole_bits")),
        half(lemma.real("half", window, spec::Rational(1) / 4, "1/2, in units of the scale")),
        fraction(lemma.real("fraction", 0, 1 - to_rational(1), "the Rounding's sigma")),
        sigma(lemma.real("sigma", scale * fraction / 256,
                         scale * (fraction + lemma.number(to_rational(1))) / 256,
                         "sigma on the kernel's grid")) {
    lemma.given(2 * (scale * half) == 1);
    lemma.draw_as(
        scale,
        2 + power_of(scale / lemma.number(spec::rational_pow2(impl::fast::most_whole_bits - 4)),
                     6));
    lemma.draw_as(half, 1 / (2 * scale));
  }

  Proof::Arguments with(Proof::Arguments others) const {
    others.insert(others.end(), {{"window", window},
                                 {"scale", scale},
                                 {"half", half},
                                 {"fraction", fraction},
                                 {"sigma", sigma}});
    return others;
  }

  // The Rounding holds names here, which the back end turns into these terms. It is a back end of
  // its own, as a table may hold the same numbers. The twin halves σ.
  impl::fast::Rounded<ShortArithmetic::Count> round_twice(Lemma& lemma,
                                                          const expr& magnitude) const {
    constexpr impl::fast::Rounding names{
        .whole_bits = 1000, .sigma = 1001, .half_minus_window = 1002, .half_plus_window = 1003};
    auto arith = ShortArithmetic::shipped(lemma.context());
    arith.replace_scale(names.whole_bits, scale);
    arith.replace(names.sigma, lemma.broken() ? fraction / 2 : fraction);
    arith.replace(names.half_minus_window, half - window);
    arith.replace(names.half_plus_window, half + window);
    auto rounded = impl::fast::round_twice(arith, names, magnitude);
    lemma.conclude(arith.in_range(), "round_twice's operations stay in range");
    return rounded;
  }

  expr window;
  expr scale;
  expr half;
  expr fraction;
  expr sigma;
};

}  // namespace taper::proofs
