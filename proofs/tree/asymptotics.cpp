// The arithmetic of the appendix's proof of Corollary 2. An adversary of size i^c1 has the
// advantage i^−c2 at the security parameter i. The tapering set T_i holds i^f for f = 1, ½, … down
// to the paper's c″ = 2^(1−2c1), which is `shrink` here. Sizes are given by their logarithms.
#include "taper/proofs/solver/axioms.hpp"
#include "taper/proofs/solver/proof.hpp"
#include "taper/proofs/tree/tree.hpp"

namespace taper::proofs {
namespace {

expr any_shrink(Lemma& lemma) {
  expr shrink = lemma.real("shrink", 0, 1, "the smallest exponent in a tapering set");
  lemma.given(shrink > 0);
  return shrink;
}

// Claim 3 wants each G at a size in T_i to give less than i to minus this.
expr wanted_exponent(const expr& c1, const expr& c2) { return 100 * (c1 + c2) + 100; }

Obligation finite_intersection() {
  return {.id = "lemma-21/disjoint",
          .statement =
              "If j > M^(1/c''), every element of T_j is above M. With M = i, only finitely many "
              "T_j meet T_i.",
          .parameters = "every c1",
          .twin = "the printed j >= M^(1/c'')",
          .logic = "QF_NRA",
          .state = [](Lemma& lemma) {
            const expr shrink = any_shrink(lemma);
            const expr log_most = lemma.real("log_most", 0, Lemma::unbounded, "log M");
            const expr log_j = lemma.real("log_j", 0, Lemma::unbounded, "log j");
            const expr f = lemma.real("f", shrink, 1, "j^f is in T_j");
            lemma.given(lemma.broken() ? log_j >= log_most / shrink : log_j > log_most / shrink);
            lemma.conclude(f * log_j > log_most, "j^f > M");
          }};
}

Obligation smallest_size() {
  return {
      .id = "claim-3/gap-smallest-size",
      .statement =
          "With c2' = (100 (c1 + c2) + 100) / c'', an advantage below 1/i'^c2' at any i' in T_i is "
          "below i^-(100 (c1 + c2) + 100), and so below the i^-(c1 + c2 + 1) that Theorem 3 needs.",
      .parameters = "every c1 and c2",
      .twin = "the printed c2', without c'', at c1 = 4 and c2 = 1",
      .logic = "QF_NRA",
      .state = [](Lemma& lemma) {
        const expr c1 = lemma.real("c1", 0, Lemma::unbounded, "the size's exponent");
        const expr c2 = lemma.real("c2", 0, Lemma::unbounded, "the advantage's");
        const expr shrink = any_shrink(lemma);
        const expr f = lemma.real("f", shrink, 1, "i' = i^f");
        if (lemma.broken()) {
          lemma.given(c1 == 4 && c2 == 1 && shrink == lemma.number(spec::rational_pow2(1 - 2 * 4)));
        }
        const expr wanted = wanted_exponent(c1, c2);
        const expr reached = f * (lemma.broken() ? wanted : wanted / shrink);
        lemma.conclude(reached > c1 + c2 + 1, "q m times the advantage is below i^-c2");
        if (!lemma.broken()) {
          lemma.conclude(reached >= wanted, "the advantage is as small as the proof says");
        }
      }};
}

Obligation total_advantage() {
  return {
      .id = "claim-3/total",
      .statement =
          "With the repaired c2', and once i >= 2 c1 and i^c1 >= 2, the 2 c1 terms q m e of "
          "Theorem "
          "3 add up to at most half of i^-c2. With the printed c1', each size in T_i allows twice "
          "the reduction's own i^(2 c1 + cs).",
      .parameters = "every c1 and c2",
      .twin = "the terms add up to i^-(100 (c1 + c2) + 100)",
      .logic = "QF_NRA",
      .state = [](Lemma& lemma) {
        const expr c1 = lemma.real("c1", 0, Lemma::unbounded, "the size's exponent");
        const expr c2 = lemma.real("c2", 0, Lemma::unbounded, "the advantage's");
        const expr cs = lemma.real("cs", 0, Lemma::unbounded, "Theorem 3's constant");
        const expr shrink = any_shrink(lemma);
        const expr f = lemma.real("f", shrink, 1, "i' = i^f");
        const expr log_i = lemma.real("log_i", 1, Lemma::unbounded, "log i");
        const expr log_terms = lemma.real("log_terms", 0, log_i, "log 2 c1");
        lemma.given(c1 * log_i >= 1);
        const expr wanted = wanted_exponent(c1, c2);
        const expr log_sum = log_terms + (c1 + 1) * log_i - f * (wanted / shrink) * log_i;
        lemma.conclude(log_sum <= -(lemma.broken() ? wanted : c2) * log_i - 1, "the advantage");
        lemma.conclude(f * ((4 * c1 + cs) / shrink) * log_i >= (2 * c1 + cs) * log_i + 1,
                       "the size");
        lemma.prove_by([=](Proof& proof) {
          proof.use("claim-3/gap-smallest-size",
                    {{"c1", c1}, {"c2", c2}, {"shrink", shrink}, {"f", f}});
        });
      }};
}

// The pigeonhole principle, read backward.
Obligation pigeonhole() {
  return {.id = "claim-4/pigeonhole",
          .statement =
              "If the indices whose T_i meets a set are bounded, and so are those whose T_i holds "
              "one more element, then so are those whose T_i meets the larger set. So if "
              "infinitely many T_i meet a finite set, infinitely many share an element.",
          .parameters = "any sets",
          .twin = "the smaller of the two bounds",
          .logic = "QF_UFLIA",
          .state =
              [](Lemma& lemma) {
                const z3::sort index = lemma.context().int_sort();
                const expr i = lemma.symbol("i", index);
                const expr meets = lemma.function("meets", {index}, lemma.context().bool_sort())(i);
                const expr holds = lemma.function("holds", {index}, lemma.context().bool_sort())(i);
                const expr first = lemma.symbol("first_bound", index);
                const expr second = lemma.symbol("second_bound", index);
                lemma.given(z3::implies(meets, i <= first) && z3::implies(holds, i <= second));
                lemma.conclude(
                    z3::implies(meets || holds, i <= (lemma.broken() ? z3::min(first, second)
                                                                     : z3::max(first, second))),
                    "the union is bounded");
              },
          .axioms = {axioms::induction()}};
}

Obligation finitely_broken() {
  return {.id = "corollary-2/finitely-many",
          .statement =
              "If the weak PRF is broken only at sizes up to M, and a break of the tree at i gives "
              "one at a size in T_i, then the tree is broken only up to M^(1/c'').",
          .parameters = "every c1",
          .twin = "only up to M",
          .logic = "QF_LRA",
          .state = [](Lemma& lemma) {
            const expr shrink = any_shrink(lemma);
            const expr log_most = lemma.real("log_most", 0, Lemma::unbounded, "log M");
            const expr log_i = lemma.real("log_i", 0, Lemma::unbounded, "the tree is broken at i");
            const expr f = lemma.real("f", shrink, 1, "and so the weak PRF at i^f");
            lemma.given(f * log_i <= log_most);
            const expr limit = lemma.broken() ? log_most : log_most / shrink;
            lemma.conclude(log_i <= limit, "i is bounded");
            lemma.prove_by([=](Proof& proof) {
              proof.when(log_i > limit, [&] {
                proof.use("lemma-21/disjoint",
                          {{"shrink", shrink}, {"log_most", log_most}, {"log_j", log_i}, {"f", f}});
              });
            });
          }};
}

}  // namespace

void add_asymptotics(Obligations& all) {
  for (const auto obligation :
       {finite_intersection, smallest_size, total_advantage, pigeonhole, finitely_broken}) {
    add(all, obligation());
  }
}

}  // namespace taper::proofs
