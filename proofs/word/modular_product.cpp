// No sum of ModularProduct overflows, under the threshold that picks its method.
//
// A sum has one term for each element or pair of a row. The terms are not negative, so it is at
// most their number times the largest, and no partial sum is larger than the whole.
#include "taper/impl/family/thresholds.hpp"
#include "taper/proofs/solver/proof.hpp"
#include "taper/proofs/word/number.hpp"
#include "taper/proofs/word/word.hpp"

namespace taper::proofs::word {
namespace {

using spec::Integer;
using spec::pow2;

// A row of n elements that have `width` bits. The code's growth is the bit length of n − 1.
struct AnyRow {
  explicit AnyRow(Lemma& lemma)
      : width(lemma.integer("width", 1, 64, "the bits of an element")),
        growth(lemma.integer("growth", 0, 64, "the least with n <= 2^growth")),
        n(lemma.integer("n", 1, Lemma::unbounded, "the elements of a row")),
        slack(lemma.broken() ? 1 : 0) {
    for (int bits = 0; bits <= 64; ++bits) {
      lemma.given(z3::implies(growth == bits, n <= number(pow2(bits))));
    }
    lemma.draw_as(n, floor_of(fn::pow2(growth)));
  }

  expr number(const Integer& value) const { return whole_number(n.ctx(), value); }
  // That `holds` is true of the largest element, at whichever width the row has.
  expr for_largest(const std::function<expr(const Integer&)>& holds) const {
    std::vector<expr> each;
    for (int bits = 1; bits <= 64; ++bits) {
      each.push_back(z3::implies(width == bits, holds(pow2(bits) - 1)));
    }
    return conjunction(n.ctx(), each);
  }
  expr fits(const expr& sum, int bits) const { return sum < number(pow2(bits)); }

  expr width;
  expr growth;
  expr n;
  int slack;  // The twin's threshold allows a row twice as long.
};

Obligation halves() {
  return {.id = "construction-3/word-sum-halves",
          .statement =
              "Where halves_fit holds, an element fits 32 bits, and a sum of n products fits 64.",
          .parameters = "every width and length",
          .twin = "the threshold allows a row twice as long",
          .logic = "QF_LIRA",
          .state = [](Lemma& lemma) {
            const AnyRow row(lemma);
            lemma.conclude(z3::implies(impl::halves_fit(row.width, row.growth - row.slack),
                                       row.for_largest([&](const Integer& most) {
                                         return row.fits(row.number(most), 32) &&
                                                row.fits(row.number(most * most) * row.n, 64);
                                       })),
                           "the factors and the sum fit");
          }};
}

Obligation pairs() {
  return {
      .id = "construction-3/word-sum-pairs",
      .statement =
          "Where pairs_fit holds, a sum of two elements fits 52 bits, the sums of the low and of "
          "the high halves of ceil(n/2) products fit 64, and the whole sum with its pad fits 128.",
      .parameters = "every width and length",
      .twin = "the threshold allows a row twice as long",
      .logic = "QF_LIRA",
      .state = [](Lemma& lemma) {
        const AnyRow row(lemma);
        const expr pairs = lemma.integer("pairs", 1, Lemma::unbounded, "ceil(n/2)");
        lemma.given(row.n <= 2 * pairs && 2 * pairs <= row.n + 1);
        lemma.draw_as(pairs, floor_of((z3::to_real(row.n) + 1) / 2));
        lemma.conclude(
            z3::implies(impl::pairs_fit(row.width, row.growth - row.slack),
                        row.for_largest([&](const Integer& most) {
                          return row.fits(row.number(2 * most), 52) &&
                                 row.fits(row.number(pow2(52) - 1) * pairs, 64) &&
                                 row.fits(row.number(most * most) * row.n + row.number(most), 128);
                        })),
            "the factors and the sums fit");
      }};
}

Obligation pieces() {
  return {.id = "construction-3/word-sum-pieces",
          .statement =
              "Where pieces_fit holds, an element fits 32 bits, and the sums of n products with an "
              "input's low piece and with its high piece each fit 64.",
          .parameters = "every width and length",
          .twin = "the threshold allows a row twice as long",
          .logic = "QF_LIRA",
          .state = [](Lemma& lemma) {
            const AnyRow row(lemma);
            lemma.conclude(z3::implies(impl::pieces_fit(row.width, row.growth - row.slack),
                                       row.for_largest([&](const Integer& most) {
                                         const Integer low =
                                             std::min<Integer>(most, pow2(impl::piece_bits) - 1);
                                         const Integer high = most >> impl::piece_bits;
                                         return row.fits(row.number(most), 32) &&
                                                row.fits(row.number(most * low) * row.n, 64) &&
                                                row.fits(row.number(most * high) * row.n, 64);
                                       })),
                           "the factors and the sums fit");
          }};
}

Obligation three_words() {
  return {.id = "construction-3/word-sum-three-words",
          .statement =
              "For n up to 2^63, the sums of the products' low and high words fit 128 bits, and "
              "the whole sum with its pad is below the 2^191 that reduce takes.",
          .parameters = "every width, n up to 2^63",
          .twin = "n may be 2^64",
          .logic = "QF_LIRA",
          .state = [](Lemma& lemma) {
            const AnyRow row(lemma);
            lemma.conclude(
                z3::implies(row.growth - row.slack <= 63, row.for_largest([&](const Integer& most) {
                  return row.fits(row.number(pow2(64)) * (row.n + 2), 128) &&
                         row.fits(row.number(most * most) * row.n + row.number(most), 191);
                })),
                "the sums fit");
          }};
}

}  // namespace

void add_modular_product(Obligations& all) {
  for (const auto obligation : {halves, pairs, pieces, three_words}) {
    add(all, obligation());
  }
}

}  // namespace taper::proofs::word
