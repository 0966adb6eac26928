// Construction 3's top bit and pad, for every even q at once.
#include "taper/impl/family/chain_kernel.hpp"
#include "taper/proofs/axioms.hpp"
#include "taper/proofs/family/family.hpp"
#include "taper/proofs/lemma.hpp"

namespace taper::proofs {
namespace {

// Z_q on Z3's integers.
class Residues {
 public:
  explicit Residues(Lemma& lemma)
      : lemma_(&lemma), half_(lemma.integer("half", 1, Lemma::unbounded, "q / 2")) {}

  expr half_q() const { return half_; }
  expr q() const { return 2 * half_; }
  static expr is_at_least(const expr& a, const expr& b) { return a >= b; }

  expr integer(const std::string& name, const expr& least, const expr& most,
               const std::string& meaning) const {
    return lemma_->integer(name, z3::to_real(least), z3::to_real(most), meaning);
  }
  expr element(const std::string& name, const std::string& meaning) const {
    return integer(name, 0 * half_, q() - 1, meaning);
  }
  // How far z lies above 0 or q/2, whichever comes last before it.
  expr above_boundary(const expr& z) const { return z3::ite(z >= half_, z - half_, z); }
  // Whether z is less than `up` above one of the two, or at most `down` below one.
  expr is_near_boundary(const expr& z, const expr& up, const expr& down) const {
    return above_boundary(z) < up || above_boundary(z) >= half_ - down;
  }
  // For a in [−q, 2q).
  expr reduce(const expr& a) const {
    return z3::ite(a < 0, a + q(), z3::ite(a >= q(), a - q(), a));
  }

 private:
  Lemma* lemma_;
  expr half_;
};

void top_bit_is_stable(Lemma& lemma) {
  const Residues ring(lemma);
  const expr bound = ring.integer("B", 0 * ring.q(), ring.q(), "the noise's bound");
  const expr z = ring.element("z", "a row's affine part");
  lemma.assume(!ring.is_near_boundary(z, bound, lemma.broken() ? bound - 1 : bound),
               "z is not among the 4B residues of [-B, B) and [q/2 - B, q/2 + B)");
  const auto top_bit_with = [&](const std::string& name) {
    return impl::top_bit(ring, ring.reduce(z + ring.integer(name, -bound, bound, "some noise")));
  };
  const expr first = top_bit_with("e");
  lemma.conclude(first == top_bit_with("other_e"), "the noise does not change the top bit");
}

// They are at most 4B because they can be numbered below 4B, each with its own number.
void intervals_are_counted(Lemma& lemma) {
  const Residues ring(lemma);
  const expr bound = ring.integer("B", 0 * ring.q(), ring.q(), "the noise's bound");
  const expr up = lemma.broken() ? bound + 1 : bound;
  const auto excluded = [&](const std::string& name) {
    const expr z = ring.element(name, "a residue");
    lemma.assume(ring.is_near_boundary(z, up, bound), "claim-5/top-bit excludes it");
    const expr above = ring.above_boundary(z);
    const expr number = z3::ite(z >= ring.half_q(), up + bound, 0 * bound) +
                        z3::ite(above < up, above, up + ring.half_q() - 1 - above);
    lemma.conclude(0 <= number && number < 4 * bound, "its number is below 4B");
    return std::pair(z, number);
  };
  const auto [z, number] = excluded("z");
  const auto [other, other_number] = excluded("other_z");
  lemma.conclude(z == other || number != other_number, "no two share a number");
}

void top_bit_is_balanced(Lemma& lemma) {
  const expr q = lemma.integer("q", 2, Lemma::unbounded, "the modulus");
  if (!lemma.broken()) {
    lemma.assume(q % 2 == 0, "q is even");
  }
  const expr y = lemma.integer("y", 0, z3::to_real(q - 1), "an element");
  lemma.conclude((2 * y >= q) != (2 * (q - 1 - y) >= q), "y and q - 1 - y have different top bits");
}

void pad_is_bijection(Lemma& lemma) {
  const Residues ring(lemma);
  const expr rest = ring.element("rest", "the last row's inner product plus its noise");
  const expr pad = ring.element("pad", "the last row's pad");
  const expr other = ring.element("other_pad", "another");
  lemma.assume(pad != other, "two pads");
  const auto output = [&](const expr& p) {
    return ring.reduce(rest + (lemma.broken() ? ring.reduce(2 * p) : p));
  };
  lemma.conclude(output(pad) != output(other), "different pads give different outputs");
}

}  // namespace

void add_chain(Obligations& all) {
  all.push_back({"claim-5/top-bit",
                 "Outside 4B residues, no noise of at most B changes the shipped top_bit of z + e.",
                 "every even q and every B",
                 "one residue fewer at each boundary",
                 "QF_LIRA",
                 top_bit_is_stable,
                 {axioms::chain_recursion()}});
  all.push_back({"claim-5/gap-closed-intervals",
                 "The half-open intervals that claim-5/top-bit excludes hold at most 4B residues.",
                 "every even q and every B", "the printed intervals, which are closed", "QF_LIRA",
                 intervals_are_counted});
  all.push_back(
      {"lemma-23/gap-even-q",
       "y -> q - 1 - y swaps the elements with top bit 0 and those with top bit 1, so the "
       "top bit of a uniform element is uniform.",
       "every even q",
       "q may be odd",
       "QF_LIRA",
       top_bit_is_balanced,
       {axioms::uniform_bijection()}});
  all.push_back(
      {"construction-3/pad",
       "Addition in Z_q is one-to-one in the pad. That the last row's pad enters nothing else, "
       "and so the chain is key-uniform, is read off the construction and not proved.",
       "every even q",
       "the pad is added twice",
       "QF_LIRA",
       pad_is_bijection,
       {axioms::uniform_bijection()}});
}

}  // namespace taper::proofs
