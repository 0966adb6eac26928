// Construction 3's top bit and pad, for every even q at once.
#include "taper/params/family/chain.hpp"

#include <fmt/format.h>

#include "taper/impl/family/chain_kernel.hpp"
#include "taper/proofs/family/family.hpp"
#include "taper/proofs/solver/axioms.hpp"
#include "taper/proofs/solver/lemma.hpp"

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

Obligation top_bit_is_stable() {
  return {.id = "claim-5/top-bit",
          .statement =
              "Outside 4B residues, no noise of at most B changes whether z + e is at least q/2.",
          .parameters = "every even q and every B",
          .twin = "one residue fewer at each boundary",
          .logic = "QF_LIRA",
          .state =
              [](Lemma& lemma) {
                const Residues ring(lemma);
                const expr bound = ring.integer("B", 0 * ring.q(), ring.q(), "the noise's bound");
                const expr z = ring.element("z", "a row's affine part");
                // z is not among the 4B residues of [−B, B) and [q/2 − B, q/2 + B).
                lemma.given(!ring.is_near_boundary(z, bound, lemma.broken() ? bound - 1 : bound));
                const auto top_bit_with = [&](const std::string& name) {
                  return impl::top_bit(
                      ring, ring.reduce(z + ring.integer(name, -bound, bound, "some noise")));
                };
                const expr first = top_bit_with("e");
                lemma.conclude(first == top_bit_with("other_e"),
                               "the noise does not change the top bit");
              },
          .axioms = {axioms::chain_recursion()}};
}

// They are at most 4B because they can be numbered below 4B, each with its own number.
Obligation intervals_are_counted() {
  return {.id = "claim-5/gap-closed-intervals",
          .statement =
              "The half-open intervals that claim-5/top-bit excludes hold at most 4B residues.",
          .parameters = "every even q and every B",
          .twin = "the printed intervals, which are closed",
          .logic = "QF_LIRA",
          .state = [](Lemma& lemma) {
            const Residues ring(lemma);
            const expr bound = ring.integer("B", 0 * ring.q(), ring.q(), "the noise's bound");
            const expr up = lemma.broken() ? bound + 1 : bound;
            const auto excluded = [&](const std::string& name) {
              const expr z = ring.element(name, "a residue");
              lemma.given(ring.is_near_boundary(z, up, bound));
              const expr above = ring.above_boundary(z);
              const expr number = z3::ite(z >= ring.half_q(), up + bound, 0 * bound) +
                                  z3::ite(above < up, above, up + ring.half_q() - 1 - above);
              lemma.conclude(0 <= number && number < 4 * bound, "its number is below 4B");
              return std::pair(z, number);
            };
            const auto [z, number] = excluded("z");
            const auto [other, other_number] = excluded("other_z");
            lemma.conclude(z == other || number != other_number, "no two share a number");
          }};
}

Obligation top_bit_is_balanced() {
  return {.id = "lemma-23/gap-even-q",
          .statement =
              "y -> q - 1 - y swaps the elements with top bit 0 and those with top bit 1, so the "
              "top bit of a uniform element is uniform.",
          .parameters = "every even q",
          .twin = "q may be odd",
          .logic = "QF_LIRA",
          .state =
              [](Lemma& lemma) {
                const expr q = lemma.integer("q", 2, Lemma::unbounded, "the modulus");
                if (!lemma.broken()) {
                  lemma.given(q % 2 == 0);
                }
                const expr y = lemma.integer("y", 0, z3::to_real(q - 1), "an element");
                lemma.conclude((2 * y >= q) != (2 * (q - 1 - y) >= q),
                               "y and q - 1 - y have different top bits");
              },
          .axioms = {axioms::uniform_bijection()}};
}

// The shipped order of rows and top_bit, with any function for the sampler.
Obligation pad_is_bijection(std::size_t kappa, std::size_t tau) {
  return {
      .id = "construction-3/pad",
      .statement =
          "For any sampler, the chain in the shipped order of rows, with the shipped top_bit, is "
          "one-to-one from the last row's pad to the output.",
      .parameters = fmt::format("every even q, kappa = {}, tau = {}", kappa, tau),
      .twin = "each row reads from one row later, so the last reads its own top bit",
      .logic = "QF_AUFLIRA",
      .state =
          [=](Lemma& lemma) {
            const Residues ring(lemma);
            const z3::func_decl sampler = lemma.function(
                "sampler", std::vector(kappa, lemma.context().bool_sort()), ring.q().get_sort());
            const std::size_t rows = chain_rows(kappa, tau);
            std::vector<expr> others;
            for (std::size_t row = 0; row + 1 < rows; ++row) {
              others.push_back(ring.element("z", "an earlier row's affine part"));
            }
            const expr product = ring.element("product", "the last row's inner product");
            const auto output = [&](const expr& pad) {
              std::vector<expr> y = others;
              y.push_back(ring.reduce(product + pad));
              impl::for_each_noisy_row(kappa, rows, [&](std::size_t row, std::size_t child) {
                z3::expr_vector seed(lemma.context());
                for (std::size_t j = 0; j < kappa; ++j) {
                  seed.push_back(impl::top_bit(ring, y.at(child + j + (lemma.broken() ? 1 : 0))));
                }
                // Whatever the function gives, the noise is an element.
                const expr noise = z3::max(0 * pad, z3::min(sampler(seed), ring.q() - 1));
                const expr sum = ring.reduce(y.at(row) + noise);
                y.at(row) = sum;
              });
              return y.back();
            };
            const expr pad = ring.element("pad", "the last row's pad");
            const expr other = ring.element("other_pad", "another");
            lemma.given(pad != other);
            lemma.conclude(output(pad) != output(other), "different pads give different outputs");
          },
      .axioms = {axioms::uniform_bijection()},
      .is_small = true};
}

// A word of the engine's comparison, which widens by zeros as the machine's does.
template <unsigned Bits>
struct SymbolicWord {
  SymbolicWord(expr value) : term(std::move(value)) {}
  template <unsigned Fewer>
  SymbolicWord(const SymbolicWord<Fewer>& narrow) : term(z3::zext(narrow.term, Bits - Fewer)) {}

  SymbolicWord operator-(const SymbolicWord& other) const { return term - other.term; }
  SymbolicWord operator>>(int count) const { return z3::lshr(term, count); }
  SymbolicWord operator&(int mask) const { return term & mask; }
  SymbolicWord operator^(int mask) const { return term ^ mask; }

  expr term;
};

SymbolicWord<64> low_word(const SymbolicWord<128>& wide) { return wide.term.extract(63, 0); }
SymbolicWord<64> high_word(const SymbolicWord<128>& wide) { return wide.term.extract(127, 64); }

Obligation top_bit_on_words() {
  return {.id = "claim-5/top-bit-words",
          .statement =
              "With the engine's own comparison on machine words, the shipped top_bit of y is 1 if "
              "2y >= q, and otherwise 0.",
          .parameters = "every even q up to 2^64",
          .twin = "q/2 loses its last bit",
          .logic = "QF_BV",
          .state = [](Lemma& lemma) {
            const expr q = lemma.symbol("q", lemma.context().bv_sort(128));
            const expr y = lemma.symbol("y", lemma.context().bv_sort(64));
            const expr wide_y = z3::zext(y, 64);
            lemma.given(z3::ule(q, z3::shl(lemma.context().bv_val(1, 128), 64)) && (q & 1) == 0 &&
                        z3::ult(wide_y, q));
            impl::WordComparison<SymbolicWord<64>, SymbolicWord<128>> compare(q);
            if (lemma.broken()) {
              compare.half = compare.half & -2;
            }
            const expr bit = impl::top_bit(compare, SymbolicWord<64>(y)).term;
            lemma.conclude(z3::ite(z3::uge(2 * wide_y, q), bit == 1, bit == 0),
                           "it is 1 just if 2y >= q");
          }};
}

}  // namespace

void add_chain(Obligations& all) {
  for (const auto obligation : {top_bit_is_stable, intervals_are_counted, top_bit_is_balanced}) {
    add(all, obligation());
  }
  add(all, pad_is_bijection(3, 3));
  add(all, top_bit_on_words());
}

}  // namespace taper::proofs
