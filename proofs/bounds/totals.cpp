// The planner's totals for the presets, against the sums of docs/bounds.md. That those sums bound
// an advantage is argued on paper.
#include "taper/params/presets.hpp"
#include "taper/proofs/bounds/bounds.hpp"
#include "taper/proofs/solver/axioms.hpp"
#include "taper/proofs/solver/proof.hpp"
#include "taper/spec/bounds/advantage.hpp"
#include "taper/spec/bounds/coupling.hpp"
#include "taper/spec/bounds/distance.hpp"

namespace taper::proofs {
namespace {

using spec::Adversary;
using spec::FamilyBound;
using spec::Rational;
using spec::Source;
using spec::Terms;
using spec::TreeBound;

constexpr int assumed_bits = 128;

Adversary usual_adversary() {
  return {.work = spec::pow2(20), .hardness = spec::assuming_bits(assumed_bits)};
}

expr each_secret(const Lemma& lemma) {
  return lemma.number(usual_adversary().work * spec::rational_pow2(-assumed_bits));
}

void conclude_covers(Lemma& lemma, const Rational& shipped, const expr& sum, std::string what) {
  lemma.conclude(sum <= lemma.number(lemma.broken() ? shipped / 2 : shipped), std::move(what));
}

Obligation tree_total() {
  return {
      .id = "theorem-3/total",
      .statement =
          "The planner's terms are no smaller than (q (q - 1) / 2 Delta^l')^m for the collisions, "
          "and m keys min(q, Delta^i) times one key's advantage for each level i < l'. On s inputs "
          "that includes the output bias, sqrt(s (2^t - 1) (5/9)^m / 2).",
      .parameters = "altmod-wide, 2^32 queries",
      .twin = "each term is halved",
      .logic = "QF_LRA",
      .state =
          [](Lemma& lemma) {
            const auto& tree = std::get<TreeParams>(preset("altmod-wide").params);
            const Adversary adversary = usual_adversary();
            const TreeBound bound = tree_bound(bounded(tree, adversary), adversary.queries);
            const expr q = lemma.number(Rational(adversary.queries));
            const expr arity = lemma.number(1 << tree.arity_bits);
            const auto shattering = static_cast<int>(bound.levels.size());
            const auto trees = static_cast<int>(tree.trees);
            z3::expr_vector keys(lemma.context());
            z3::expr_vector biases(lemma.context());
            std::vector<expr> roots;
            for (int i = 0; i < shattering; ++i) {
              const auto& [family, shape] = tree.levels.at(i);
              const auto [n, m, t] = std::get<AltModParams>(family);
              keys.push_back(trees * static_cast<int>(shape.keys) * z3::min(q, power_of(arity, i)));
              roots.push_back(
                  fn::sqrt((arity * static_cast<int>(shape.inputs) *
                            (power_of(lemma.number(2), static_cast<int>(t)) - 1) *
                            power_of(lemma.number(Rational(5) / 9), static_cast<int>(m)) / 2)
                               .simplify()));
              biases.push_back(keys.back().simplify() * roots.back());
            }
            const expr collisions =
                power_of(q * (q - 1) / (2 * power_of(arity, shattering)), trees);
            const expr hardness = each_secret(lemma) * z3::sum(keys);
            conclude_covers(lemma, bound.ours.values[Terms::collisions], collisions, "collisions");
            conclude_covers(lemma, bound.ours.values[Terms::hardness], hardness, "hardness");
            conclude_covers(lemma, bound.ours.values[Terms::bias], z3::sum(biases), "the bias");
            conclude_covers(lemma, bound.ours.total(), collisions + hardness + z3::sum(biases),
                            "their sum");
            lemma.prove_by([=](Proof& proof) {
              for (const expr& root : roots) {
                proof.use(axioms::enclosure(root, 256));
              }
            });
          },
      .axioms = {axioms::hybrid_argument()}};
}

Obligation chain_total() {
  return {.id = "theorem-4/total",
          .statement =
              "For r rows and s inputs, the planner's terms are no smaller than r times one "
              "secret's advantage, s times Claim 5's bound, and s r times the sampler's distance.",
          .parameters = "lwe-2048-q55, 2^32 queries",
          .twin = "each term is halved",
          .logic = "QF_LRA",
          .state =
              [](Lemma& lemma) {
                const auto& family = std::get<FamilyParams>(preset("lwe-2048-q55").params);
                const auto& [n, tau, noise] = std::get<LweParams>(family);
                const Adversary adversary = usual_adversary();
                const Terms terms =
                    FamilyBound(family, adversary).terms(Source::ours, 1, adversary.queries);
                const expr s = lemma.number(Rational(adversary.queries));
                const expr rows = polynomial(spec::Polynomial(tau, 1), lemma.number(noise.kappa));
                const Rational coupling =
                    spec::lwe_coupling_bound(noise.kappa, static_cast<int>(tau),
                                             spec::noise_bound(noise), spec::to_integer(noise.q));
                conclude_covers(lemma, terms.values[Terms::hardness], rows * each_secret(lemma),
                                "hardness");
                conclude_covers(lemma, terms.values[Terms::coupling], coupling * s, "coupling");
                conclude_covers(lemma, terms.values[Terms::sampler],
                                spec::distance_bound(noise) * s * rows, "the sampler");
              },
          .axioms = {axioms::hybrid_argument()}};
}

}  // namespace

void add_totals(Obligations& all) {
  add(all, tree_total());
  add(all, chain_total());
}

}  // namespace taper::proofs
