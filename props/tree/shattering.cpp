// Lemmas 6, 7 and 11, counted over every key of tiny families and trees.
#include <set>

#include <fmt/format.h>

#include "taper/impl/tree/tree.hpp"
#include "taper/props/family/tiny.hpp"
#include "taper/props/tree/advantage.hpp"
#include "taper/props/tree/tree.hpp"
#include "taper/spec/tree/tree.hpp"

namespace taper::props {
namespace {

using spec::Rational;
using Inputs = std::vector<std::uint64_t>;

constexpr std::uint64_t bits_at(std::size_t offset, std::size_t count) {
  return ((std::uint64_t{1} << count) - 1) << offset;
}

// Definition 14's view of a family: its key is (r, aux), and here aux is a hash key. The queries
// are bad where two of them hash to the same prefix.
class AlmostRandom {
 public:
  AlmostRandom(const Family& family, std::uint64_t r_mask, std::size_t aux_offset,
               std::size_t path_bits, std::size_t prefix_bits)
      : input_bits_(family.shape().input_bits),
        hash_(spec::pairwise_hash(input_bits_, path_bits)),
        prefix_bits_(prefix_bits) {
    for (std::uint64_t aux = 0; aux >> hash_->shape().key_bits == 0; ++aux) {
      given_aux.emplace_back(family, r_mask, aux << aux_offset);
    }
  }

  bool is_bad(const Inputs& inputs, std::uint64_t aux) const {
    std::set<std::uint64_t> prefixes;
    for (const std::uint64_t x : inputs) {
      prefixes.insert(hash_
                          ->evaluate(BitString::from_field(aux, hash_->shape().key_bits),
                                     BitString::from_field(x, input_bits_))
                          .field(0, prefix_bits_));
    }
    return prefixes.size() < inputs.size();
  }

  // The largest chance of being bad; absent if some good queries get answers that are not uniform.
  std::optional<Rational> epsilon(int queries) const {
    Rational most = 0;
    for (const Inputs& inputs : input_sets(input_bits_, queries)) {
      std::size_t bad = 0;
      for (std::size_t aux = 0; aux < given_aux.size(); ++aux) {
        if (is_bad(inputs, aux)) {
          ++bad;
        } else if (given_aux[aux].distance_on(inputs) != 0) {
          return std::nullopt;
        }
      }
      most = std::max(most, Rational(bad) / given_aux.size());
    }
    return most;
  }

  Rational checked_epsilon(int queries) const {
    const auto found = epsilon(queries);
    if (!found) {
      fail("queries with distinct prefixes get answers that are not uniform");
    }
    return *found;
  }

  Functions whole() const {
    return pooled([](const Functions& part) { return part; });
  }

  template <class Map>
  Functions pooled(const Map& map) const {
    Functions all = map(given_aux.front());
    for (std::size_t aux = 1; aux < given_aux.size(); ++aux) {
      all += map(given_aux[aux]);
    }
    return all;
  }

  std::vector<Functions> given_aux;

 private:
  std::size_t input_bits_;
  FamilyPtr hash_;
  std::size_t prefix_bits_;
};

// A random table of four 2-bit outputs, read at the hash of a 2-bit input.
AlmostRandom hashed_table() {
  const FamilyPtr hash = spec::pairwise_hash(2, 2);
  const FamilyPtr family = family_of({13, 2, 2}, [hash](const auto& key, const auto& x) {
    return key.slice(2 * hash->evaluate(key.slice(8, 5), x).field(0, 2), 2);
  });
  return {*family, bits_at(0, 8), 8, 2, 2};
}

std::string sum_amplifies() {
  const AlmostRandom one = hashed_table();
  const Rational epsilon = one.checked_epsilon(2);
  // A hash key's b only permutes the table, so the 8 values of a stand for all.
  constexpr std::size_t kinds = 8;
  for (std::size_t pair = 0; pair < kinds * kinds; ++pair) {
    const Functions sum = one.given_aux[pair / kinds] ^ one.given_aux[pair % kinds];
    for (const Inputs& inputs : input_sets(2, 2)) {
      const bool both_bad = one.is_bad(inputs, pair / kinds) && one.is_bad(inputs, pair % kinds);
      require(both_bad == (sum.distance_on(inputs) != 0),
              [] { return "the sum is not uniform exactly where one copy is good"; });
    }
  }
  const Functions whole = one.whole();
  const Rational two = whole.copies(2).best_advantage(2);
  const Rational three = whole.copies(3).best_advantage(2);
  const Rational control =
      one.pooled([](const Functions& part) { return part.copies(2); }).best_advantage(2);
  const std::string report = fmt::format(
      "epsilon = {}; advantage {} for two copies and {} for three; control, two copies with one "
      "hash key: {}",
      epsilon.str(), two.str(), three.str(), control.str());
  require(
      two <= epsilon * epsilon && three <= spec::power(epsilon, 3) && control > epsilon * epsilon,
      [&] { return std::string(report); });
  return report;
}

std::string resists_adaptive_queries() {
  const AlmostRandom family = hashed_table();
  std::string report;
  for (const int queries : {2, 3}) {
    const Rational epsilon = family.checked_epsilon(queries);
    const Rational advantage = family.whole().best_advantage(queries);
    report += fmt::format("{} queries: advantage {}, epsilon {}; ", queries, advantage.str(),
                          epsilon.str());
    require(advantage <= epsilon, [&] { return report; });
  }
  // A random table, except that f(f(0)) = 0.
  const Functions trapped(*family_of({8, 2, 2}, [](const auto& key, const auto& x) {
    return x == key.slice(0, 2) ? BitString(2) : key.slice(2 * x.field(0, 2), 2);
  }));
  report += fmt::format("control, a family that is only near random: {} adaptively, {} otherwise",
                        trapped.best_advantage(2).str(), trapped.best_fixed_advantage(2).str());
  require(trapped.best_advantage(2) > trapped.best_fixed_advantage(2), [&] { return report; });
  return report;
}

TreeDesign tiny_tree(std::size_t levels) {
  const FamilyShape shape{1, 1, 1};
  TreeOf<FamilyShape> tree{2, 1, 1, {levels, {shape, {}}}};
  fit_levels(tree, 1);
  return tree.over(biased_family);
}

// Δ = 2 and q = 2, so the paper's ℓ′ is 2, and one level lies below it.
std::string shattered_queries() {
  const TreeDesign design = tiny_tree(3);
  const FamilyPtr hybrid = spec::hybrid_tree(design, 2);
  // R's four states of a key bit and a pad bit, and the last pool. No other pool is read.
  const std::uint64_t last_pool = bits_at(hybrid->shape().key_bits - 2, 2);
  const AlmostRandom tree(*hybrid, bits_at(0, 8) | last_pool, 8, 3, 2);
  const Rational epsilon = tree.checked_epsilon(2);
  const Functions one = tree.whole();
  const Rational alone = one.best_advantage(2);
  const Rational three = one.copies(3).best_advantage(2);
  const std::string report = fmt::format(
      "epsilon = {}; advantage {} for one tree and {} for three, where Lemma 11 allows "
      "1/2 and 1/8",
      epsilon.str(), alone.str(), three.str());
  require(epsilon <= Rational(1) / 4 && alone <= epsilon && three <= spec::power(epsilon, 3),
          [&] { return std::string(report); });
  require(!AlmostRandom(*hybrid, 0b01010101 | last_pool, 8, 3, 2).epsilon(2),
          [] { return "control: the answers are uniform without the pad"; });
  return report + "; control: without the pad, shattered queries get biased answers";
}

// The real tree over a worthless family: one query is uniform, and two are not.
std::string tiny_distribution() {
  const TreeDesign design = tiny_tree(2);
  const Functions library(*impl::tapering_tree(design));
  require(library == Functions(*spec::tapering_tree(design)),
          [] { return "spec and library have different distributions"; });
  require(library.best_advantage(1) == 0 && library.best_advantage(2) > 0,
          [] { return "one answer is biased, or two are uniform"; });
  return fmt::format("2^14 keys; the advantage is 0 with one query and {} with two",
                     library.best_advantage(2).str());
}

}  // namespace

void add_shattering(CheckList& checks) {
  checks.exhaustive("lemma-6/advantage",
                    "The XOR of two copies is uniform unless both are bad, and the exact advantage "
                    "against n copies is at most epsilon^n.",
                    "a hashed table, 2 queries", sum_amplifies);
  checks.exhaustive("lemma-7/advantage",
                    "The best adaptive adversary's exact advantage is at most epsilon.",
                    "a hashed table, 2 and 3 queries", resists_adaptive_queries);
  checks.exhaustive(
      "lemma-11/tiny-tree",
      "In the hybrid tree, queries with distinct prefixes get uniform answers, and the "
      "best adaptive adversary gains at most epsilon^m.",
      "3 levels, 2 queries", shattered_queries);
  checks.exhaustive(
      "construction-1/tiny-tree",
      "Over every key, spec and library give one distribution of functions, in which a "
      "single answer is uniform.",
      "2 levels", tiny_distribution);
}

}  // namespace taper::props
