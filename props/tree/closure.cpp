// Lemmas 2 to 5 and Corollary 1, counted over every key of tiny families.
#include <set>

#include <fmt/format.h>

#include "taper/impl/tree/combinators.hpp"
#include "taper/impl/tree/tree.hpp"
#include "taper/props/family/tiny.hpp"
#include "taper/props/tree/advantage.hpp"
#include "taper/props/tree/tree.hpp"

namespace taper::props {
namespace {

using spec::Rational;

constexpr int adversary_queries = 3;

// Nearly random: the key is a table of four outputs, except that one in eight keys gives zeros.
FamilyPtr flawed_table(std::size_t output_bits) {
  return family_of({4 * output_bits + 3, 2, output_bits}, [=](const auto& key, const auto& x) {
    return key.field(4 * output_bits, 3) == 0 ? BitString(output_bits)
                                              : key.slice(x.field(0, 2) * output_bits, output_bits);
  });
}

Rational advantage(const FamilyPtr& family) {
  return Functions(*family).best_advantage(adversary_queries);
}

// The same family with its key written twice over, so that two copies are not independent.
FamilyPtr on_one_key(const FamilyPtr& pair) {
  FamilyShape shape = pair->shape();
  shape.key_bits /= 2;
  return family_of(shape, [pair](BitString key, const BitString& x) {
    key.append(key);
    return pair->evaluate(key, x);
  });
}

std::string within(const Rational& exact, const Rational& bound, const Rational& control,
                   std::string_view without) {
  const std::string report = fmt::format("advantage {}, bound {}; control, {}: {}", exact.str(),
                                         bound.str(), without, control.str());
  require(exact <= bound && bound < control, [&] { return std::string(report); });
  return report;
}

std::string hash_counts() {
  for (const auto& [n, t] : {std::pair<std::size_t, std::size_t>{1, 1}, {3, 2}, {2, 4}, {3, 3}}) {
    const FamilyPtr hash = impl::pairwise_hash(n, t);
    require(Functions(*hash).best_advantage(2) == 0, [] { return "two hashes are not uniform"; });
    const std::uint64_t a_only = (std::uint64_t{1} << (n + t - 1)) - 1;
    require(Functions(*hash, a_only, 0).best_advantage(2) > 0,
            [] { return "control: the hash is pairwise independent without b"; });
  }
  return "every pair of inputs under every key; control: without b it fails";
}

std::string hash_collisions() {
  const FamilyPtr hash = impl::pairwise_hash(3, 4);
  std::map<std::vector<std::uint64_t>, std::uint64_t> colliding;
  const auto sets = input_sets(3, 4);
  for_every_string(hash->shape().key_bits, [&](const BitString& key) {
    const BitString table = hash->evaluate(key, BitString::from_field(076543210, 24));
    for (const auto& set : sets) {
      std::set<std::uint64_t> values;
      for (const std::uint64_t x : set) {
        values.insert(table.field(4 * x, 4));
      }
      colliding[set] += values.size() < set.size() ? 1 : 0;
    }
  });
  Rational most = 0;
  for (const auto& [set, keys] : colliding) {
    most = std::max(most, Rational(keys) / (1 << hash->shape().key_bits));
  }
  require(most > 0 && most <= Rational(4 * 3) / (2 * 16), [&] { return most.str(); });
  return fmt::format("at most {}; q (q - 1) / 2|Y| is 3/8", most.str());
}

std::string count_sums() {
  const FamilyPtr good = flawed_table(1);
  const FamilyPtr bad = biased_family({2, 2, 1});
  const FamilyPtr sum = impl::sum({bad, good});
  require(Functions(*sum) == (Functions(*bad) ^ Functions(*good)),
          [] { return "the sum's distribution is not the convolution"; });
  return within(advantage(sum), advantage(good), advantage(on_one_key(impl::sum({good, good}))),
                "two parts on one key");
}

std::string count_products() {
  const FamilyPtr product = impl::product(flawed_table(1), 2);
  return within(advantage(product), 2 * advantage(flawed_table(1)), advantage(on_one_key(product)),
                "both copies on one key");
}

std::string count_restrictions() {
  const FamilyPtr whole = flawed_table(2);
  const FamilyPtr merged = family_of({11, 2, 1}, [&](const auto& key, const auto& x) {
    return BitString::from_field(whole->evaluate(key, x).field(0, 2) == 3 ? 1 : 0, 1);
  });
  return within(advantage(impl::restriction(whole, 1)), advantage(whole), advantage(merged),
                "the AND of the bits in place of one of them");
}

std::string count_extensions() {
  // Two bits: a table of two outputs, of which one key in four gives zeros.
  const FamilyPtr part = family_of({6, 1, 2}, [](const auto& key, const auto& x) {
    return key.field(4, 2) == 0 ? BitString(2) : key.slice(2 * x.bit(0), 2);
  });
  const auto two_queries = [](const FamilyPtr& f) { return Functions(*f).best_advantage(2); };
  const FamilyPtr longer = impl::range_extension(part, 3);
  return within(two_queries(longer), 2 * two_queries(part), two_queries(on_one_key(longer)),
                "both copies on one key");
}

}  // namespace

void add_closure(CheckList& checks) {
  checks.exhaustive("lemma-2/pairwise",
                    "Two hashes of distinct inputs are uniform and independent.",
                    "four sizes up to 3 bits in and 4 out", hash_counts);
  checks.exhaustive("lemma-2/collisions",
                    "Any 4 inputs collide with probability at most q (q - 1) / 2|Y|.",
                    "3 bits to 4", hash_collisions);
  const std::string tiny = "tiny families, the best adaptive adversary";
  checks.exhaustive("lemma-3/advantage", "The sum's exact advantage is at most its best part's.",
                    tiny, count_sums);
  checks.exhaustive("lemma-4/advantage", "Two copies at most double the exact advantage.", tiny,
                    count_products);
  checks.exhaustive("lemma-5/advantage", "Dropping a bit does not raise the exact advantage.", tiny,
                    count_restrictions);
  checks.exhaustive("corollary-1/advantage",
                    "Stretching 2 bits to 3 at most doubles the exact advantage.", tiny,
                    count_extensions);
}

}  // namespace taper::props
