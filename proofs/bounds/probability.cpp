#include "taper/proofs/bounds/bounds.hpp"
#include "taper/proofs/solver/axioms.hpp"

namespace taper::proofs {
namespace {

// Definition 2, said of one adversary.
Obligation triangle() {
  return {.id = "lemma-1/triangle",
          .statement =
              "Take any adversary. If it gains less than e1 between H0 and H1 whenever it keeps to "
              "q1 and t1, and less than e2 between H1 and H2 within q2 and t2, then within the "
              "smaller limits it gains less than e1 + e2 between H0 and H2.",
          .parameters = "any games",
          .twin = "within the larger limits",
          .logic = "QF_LRA",
          .state = [](Lemma& lemma) {
            const auto amount = [&](const std::string& name, const std::string& meaning) {
              return lemma.real(name, 0, Lemma::unbounded, meaning);
            };
            const expr queries = amount("queries", "the adversary's");
            const expr size = amount("size", "the adversary's");
            const std::array accepts = {lemma.real("p0", 0, 1, "that it outputs 1 in H0"),
                                        lemma.real("p1", 0, 1, "in H1"),
                                        lemma.real("p2", 0, 1, "in H2")};
            const auto is_fooled = [&](int from, int to, const expr& q, const expr& t,
                                       const expr& e) {
              const expr gain = accepts.at(from) - accepts.at(to);
              return z3::implies(queries <= q && size <= t, gain < e && -gain < e);
            };
            const std::array q = {amount("q1", "queries"), amount("q2", "queries")};
            const std::array t = {amount("t1", "size"), amount("t2", "size")};
            const std::array e = {amount("e1", "advantage"), amount("e2", "advantage")};
            lemma.given(is_fooled(0, 1, q[0], t[0], e[0]) && is_fooled(1, 2, q[1], t[1], e[1]));
            const auto limit = [&](const std::array<expr, 2>& both) {
              return lemma.broken() ? z3::max(both[0], both[1]) : z3::min(both[0], both[1]);
            };
            lemma.conclude(is_fooled(0, 2, limit(q), limit(t), e[0] + e[1]), "the gains add");
          }};
}

// Each outcome of (X, Y) lies in one of five classes.
Obligation coupling_lemma() {
  return {.id = "lemma-12/coupling",
          .statement =
              "For any joint distribution of X and Y and any event, its probabilities under X and "
              "under Y differ by at most Pr[X != Y].",
          .parameters = "any distributions",
          .twin = "half of Pr[X != Y]",
          .logic = "QF_LRA",
          .state =
              [](Lemma& lemma) {
                const expr equal = lemma.real("equal", 0, 1, "X = Y, in the event");
                const expr both = lemma.real("both", 0, 1, "X != Y, and both are in it");
                const expr only_x = lemma.real("only_x", 0, 1, "X is in it and Y is not");
                const expr only_y = lemma.real("only_y", 0, 1, "Y is in it and X is not");
                const expr neither = lemma.real("neither", 0, 1, "X != Y, and neither is in it");
                const expr differ = both + only_x + only_y + neither;
                lemma.given(equal + differ <= 1);
                lemma.conclude(near(equal + both + only_x, equal + both + only_y,
                                    lemma.broken() ? differ / 2 : differ),
                               "the event's probabilities are within Pr[X != Y]");
              },
          .axioms = {axioms::probability()}};
}

}  // namespace

void add_probability(Obligations& all) {
  add(all, triangle());
  add(all, coupling_lemma());
}

}  // namespace taper::proofs
