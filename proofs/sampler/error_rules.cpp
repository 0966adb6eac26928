#include "taper/proofs/sampler/error_rules.hpp"

#include "taper/proofs/sampler/real_arithmetic.hpp"
#include "taper/proofs/sampler/sampler.hpp"

namespace taper::proofs {

expr product_range_rule(const expr& a, const Bounds& a_in, const expr& b, const Bounds& b_in,
                        const expr& c, const Bounds& c_in) {
  expr given = between(a_in.least, a, a_in.most) && between(b_in.least, b, b_in.most);
  for (const expr& corner : {a_in.least * b_in.least, a_in.least * b_in.most,
                             a_in.most * b_in.least, a_in.most * b_in.most}) {
    given = given && between(c_in.least, corner, c_in.most);
  }
  return z3::implies(given, between(c_in.least, c, c_in.most));
}

expr product_error_rule(const Approximation& a, const expr& size_a, const expr& error_a,
                        const Approximation& b, const expr& size_b, const expr& error_b,
                        const Approximation& c, const expr& error_c, const expr& ulp) {
  return z3::implies(between(-size_a, a.ideal, size_a) && near(a.computed, a.ideal, error_a) &&
                         between(-size_b, b.ideal, size_b) && near(b.computed, b.ideal, error_b) &&
                         size_a * error_b + size_b * error_a + error_a * error_b + ulp <= error_c,
                     near(c.computed, c.ideal, error_c));
}

expr root_rule(const Approximation& z, const expr& error_z, const Approximation& root,
               const Bounds& root_in, const expr& ulp) {
  const auto& [least, most, error] = root_in;
  return z3::implies(least > 0 && most > 0 && least * least <= z.computed &&
                         between(least * least, z.ideal, most * most) &&
                         near(z.computed, z.ideal, error_z) &&
                         error_z <= 2 * least * (error - radius_stage_ulps * ulp),
                     between(least, root.ideal, most) && near(root.computed, root.ideal, error));
}

namespace {

expr any_real(Lemma& lemma, const std::string& name) {
  return lemma.real(name, Lemma::unbounded, Lemma::unbounded, "any real number");
}

void product_range(Lemma& lemma) {
  const expr a = any_real(lemma, "a");
  const expr b = any_real(lemma, "b");
  const auto around = [&](const std::string& name, const expr& value) {
    return Bounds{lemma.real(name + "_least", Lemma::unbounded, value, "a lower bound"),
                  lemma.real(name + "_most", value, Lemma::unbounded, "an upper bound"),
                  lemma.number(0)};
  };
  const Bounds a_in = around("a", a);
  const Bounds b_in = around("b", b);
  const Bounds c_in{any_real(lemma, "c_least"), any_real(lemma, "c_most"), lemma.number(0)};
  lemma.conclude(product_range_rule(a, a_in, b, b_in, lemma.broken() ? a * a : a * b, c_in),
                 "a product lies between the products of its operands' bounds");
}

void product_error(Lemma& lemma) {
  const expr ulp = any_ulp(lemma);
  struct Operand {
    Approximation value;
    expr size;
    expr error;
  };
  const auto operand = [&](const std::string& name) {
    const expr size = lemma.real(name + "_size", 0, Lemma::unbounded, "bounds the ideal operand");
    const expr error = lemma.real(name + "_error", 0, Lemma::unbounded, "bounds its error");
    const expr ideal = lemma.real(name, -size, size, "the ideal operand");
    return Operand{
        {ideal + lemma.real(name + "_off", -error, error, "computed - ideal"), ideal}, size, error};
  };
  const Operand a = operand("a");
  const Operand b = operand("b");
  const Approximation c{RealArithmetic(lemma, ulp).mul(a.value.computed, b.value.computed),
                        a.value.ideal * b.value.ideal};
  lemma.conclude(product_error_rule(a.value, a.size, a.error, b.value, b.size, b.error, c,
                                    any_real(lemma, "c_error"), lemma.broken() ? ulp / 2 : ulp),
                 "the error of a truncated product");
}

void root_error(Lemma& lemma) {
  const expr ulp = any_ulp(lemma);
  const expr ideal = lemma.real("ideal", 0, Lemma::unbounded, "the root of the ideal argument");
  const expr exact = lemma.real("exact", 0, Lemma::unbounded, "the root of the computed argument");
  const expr slack = (radius_stage_ulps + (lemma.broken() ? 1 : 0)) * ulp;
  const expr computed =
      exact + lemma.real("off", -slack, slack, "radius_stage's own error, by claim-1/radius");
  const Bounds root_in{any_real(lemma, "least"), any_real(lemma, "most"), any_real(lemma, "error")};
  lemma.conclude(root_rule({exact * exact, ideal * ideal}, any_real(lemma, "z_error"),
                           {computed, ideal}, root_in, ulp),
                 "the error of the root");
}

// radius_stage on the reals. Its argument is (power · root)², where power = 2^e.
class RadiusArithmetic : public RealArithmetic {
 public:
  using Exponent = expr;

  RadiusArithmetic(Lemma& lemma, const expr& grid)
      : RealArithmetic(lemma, grid),
        ulp(grid),
        power(lemma.real("power", 0, 8, "2^e; the argument is below 2^8, so e <= 3")),
        truncated_root(
            lemma.real("r", 1, 2, "the root of x, the scaled argument after truncation")),
        root(lemma.real("root", truncated_root, 2, "the root of the scaled argument")) {}

  impl::Split<expr, expr> split_base4(const expr& /*z*/) const {
    lemma().assume(root * root - truncated_root * truncated_root <= ulp,
                   "truncating x loses at most one ulp");
    return {power, truncated_root * truncated_root};
  }
  expr scale(const expr& t, const expr& factor) { return truncate(t * factor); }

  // Stands in for the kernel's loop, by argument-dependent lookup.
  friend expr newton_sqrt(RadiusArithmetic& arith, const expr& x) {
    const expr r = arith.truncated_root;
    arith.lemma().conclude(x == r * r, "Newton's iteration runs on x");
    return arith.lemma().real("t", r - arith.ulp, r + arith.ulp,
                              "newton_sqrt(x), by the obligations of lemma-16");
  }

  expr ulp;
  expr power;
  expr truncated_root;
  expr root;
};

void radius(Lemma& lemma) {
  RadiusArithmetic arith(lemma, any_ulp(lemma));
  const expr exact = arith.power * arith.root;
  const expr allowed = (radius_stage_ulps - (lemma.broken() ? 1 : 0)) * arith.ulp;
  lemma.conclude(near(impl::radius_stage(arith, exact * exact), exact, allowed),
                 "radius_stage is within 13 ulp of the root");
}

}  // namespace

void add_error_rules(Obligations& all) {
  all.push_back(
      {"claim-1/product-range",
       "A product lies between the least and the greatest product of its operands' bounds.",
       "every kappa", "a squared in place of a b", "QF_NRA", product_range});
  all.push_back({"claim-1/product-error",
                 "A truncated product errs by at most |a| e_b + |b| e_a + e_a e_b + ulp.",
                 "every kappa", "truncation costs half an ulp", "QF_NRA", product_error});
  all.push_back({"claim-1/radius",
                 "Given Lemma 16, the shipped radius_stage is within 13 ulp of the root of any "
                 "argument below 2^8.",
                 "every kappa", "12 ulp", "QF_NRA", radius});
  all.push_back({"claim-1/root-error",
                 "Where both roots are at least m > 0, an error e in the argument costs the radius "
                 "e / 2m more.",
                 "every kappa", "radius_stage errs by 14 ulp", "QF_NRA", root_error});
}

}  // namespace taper::proofs
