#include "taper/impl/random/stream.hpp"
#include "taper/params/presets.hpp"
#include "taper/spec/bounds/lemmas.hpp"
#include "taper/spec/family/family.hpp"
#include "taper/spec/sampler/ideal.hpp"
#include "taper/spec/sampler/sampler.hpp"
#include "taper/spec/tree/tree.hpp"
#include "taper/tests/support.hpp"

namespace taper::spec {
namespace {

double middle(const Interval& x) {
  EXPECT_LE(x.lo, x.hi);
  EXPECT_LT(x.hi - x.lo, rational_pow2(-50));
  return x.lo.convert_to<double>();
}

TEST(Spec, RoundsNegativeNumbersDown) {
  EXPECT_EQ(floor_shift(-(pow2(64) + 1), -1), -pow2(63) - 1);
  EXPECT_EQ(floor_div(-7, 2), -4);
  EXPECT_EQ(mod(-7, 5), 3);
  EXPECT_EQ(floor(Rational(-1) / 3), -1);
}

TEST(Spec, LemmasAtSmallSizes) {
  EXPECT_EQ(evaluate(ln_polynomial(3), Rational(1) / 2), Rational(-2) / 3);
  EXPECT_EQ(evaluate(cos_polynomial(4), 1), Rational(13) / 24);
  EXPECT_EQ(newton_iterate(2, 3), Rational(577) / 408);
  EXPECT_EQ(truncated_newton_iterate(2, 3, 8), Rational(362) / 256);
}

TEST(Spec, TheHybridsRunFromThePrfToTables) {
  const TreeDesign design = design_of(std::get<TreeParams>(preset("toy-lpn").params), make_family);
  auto random = impl::RandomStream::from_seed(1);
  const BitString input = random.bits(design.input_bits);
  const FamilyPtr prf = tapering_tree(design);
  const BitString key = prf->draw_key(random.source());
  EXPECT_EQ(hybrid_prf(design, 2, 1, 0)->evaluate(key, input), prf->evaluate(key, input));

  const FamilyPtr middle = hybrid_prf(design, 2, 2, 1);
  const BitString keys = middle->draw_key(random.source());
  BitString sum(prf->shape().output_bits);
  std::size_t offset = 0;
  for (const std::size_t collapsed : {2, 1, 0}) {
    const FamilyPtr tree = hybrid_tree(design, collapsed);
    sum ^= tree->evaluate(keys.slice(offset, tree->shape().key_bits), input);
    offset += tree->shape().key_bits;
  }
  EXPECT_EQ(middle->evaluate(keys, input), sum);
}

TEST(Spec, IdealBoxMuller) {
  EXPECT_NEAR(middle(box_muller(8, 0, 8, 64)), 1.1774100225154747, 1e-15);  // √(2 ln 2)
  EXPECT_EQ(box_muller(3, 4, 8, 64).magnitude(), 0);
  EXPECT_EQ(ideal_rounded(8, 8, 8, 1000), -1177);
  EXPECT_EQ(ideal_rounded(8, 0, 8, 100'000'000), 117'741'002);
  EXPECT_EQ(ideal_rounded(0, 3, 8, 1000), 0);
}

TEST(Spec, RoundedGaussianMass) {
  EXPECT_NEAR(middle(rounded_gaussian_mass(0, 0, 1, 64)), 0.3829249225480262, 1e-15);
  EXPECT_NEAR(middle(rounded_gaussian_mass(-1, -1, 1, 64)), 0.2417303374571288, 1e-15);
  EXPECT_NEAR(middle(rounded_gaussian_mass(-pow2(70), pow2(70), 3, 64)), 1, 1e-15);
  Interval total;
  for (int v = 0; v < 3; ++v) {
    total = total + rounded_gaussian_mass_mod(v, 3, 1, 64);
  }
  EXPECT_TRUE(total.lo <= 1 && 1 <= total.hi);
  EXPECT_NEAR(middle(rounded_gaussian_mass_mod(1, 2, 5, 64)), 0.5, 1e-15);
}

TEST(Spec, HasNoEngineLimits) {
  const Sampler sampler({512, Ratio(Natural::power_of_two(100)), Natural::power_of_two(200)});
  const Integer u1 = pow2(256) / 3;
  const Integer u2 = pow2(256) / 7 * 3;
  EXPECT_EQ(sampler.sample(u1, u2), pow2(200) + ideal_rounded(u1, u2, 512, Rational(pow2(100))));
}

TEST(Spec, ThePolynomialsHaveTheDegreeKappa) {
  EXPECT_EQ(ln_polynomial(8).size(), 9);
  EXPECT_EQ(cos_polynomial(8).size(), 9);
  EXPECT_EQ(cos_polynomial(8).back(), Rational(1) / 40'320);
}

}  // namespace
}  // namespace taper::spec
