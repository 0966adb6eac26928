// Lemma 2, on the library's own toeplitz_hash. Its key is a ‖ b, and it takes n bits to t.
//
// Take two inputs, and let j be the leading bit of their difference. The window of t bits of a at
// j, and b, are 2t bits of the key. For any values of the others, they map one-to-one to the two
// hashes.
#include <set>

#include <fmt/format.h>

#include "taper/params/presets.hpp"
#include "taper/proofs/solver/axioms.hpp"
#include "taper/proofs/solver/proof.hpp"
#include "taper/proofs/tree/symbolic_bits.hpp"
#include "taper/proofs/tree/tree.hpp"

namespace taper::proofs {
namespace {

// More cases in one query make the solver slower on each.
constexpr std::size_t cases_in_a_query = 32;

struct HashSizes {
  std::string id(std::string_view name) const { return fmt::format("{}-{}-{}", name, n, t); }
  std::string id(std::string_view name, std::size_t first_case) const {
    return fmt::format("{}-from-{}", id(name), first_case);
  }
  std::string parameters() const { return fmt::format("{} bits to {}", n, t); }

  SymbolicBits any_input(Lemma& lemma, const std::string& name) const {
    return SymbolicBits::any(lemma, name, n);
  }
  SymbolicBits any_key(Lemma& lemma, const std::string& name) const {
    return SymbolicBits::any(lemma, name, hash_shape(n, t).key_bits);
  }
  expr a(const SymbolicBits& key) const { return key.slice(0, n + t - 1).term; }
  expr b(const SymbolicBits& key) const { return key.slice(n + t - 1, t).term; }
  expr hash(const SymbolicBits& key, const SymbolicBits& x) const {
    return SymbolicStrings().hash(key, x, t).term;
  }
  // Whether a is 0 outside its window at j.
  expr is_within_window(const SymbolicBits& key, std::size_t j) const {
    const expr zero_below = j == 0 ? key.term.ctx().bool_val(true) : key.slice(0, j).term == 0;
    return j + 1 == n ? zero_below : zero_below && key.slice(j + t, n - 1 - j).term == 0;
  }
  expr has_leading_bit(const SymbolicBits& x, std::size_t j) const {
    return x.slice(j, n - j).term == 1;
  }

  // The key with its a cleared.
  SymbolicBits b_alone(const SymbolicBits& key) const {
    return {z3::concat(b(key), key.term.ctx().bv_val(0, a(key).get_sort().bv_size()))};
  }
  // Short inputs keep the term, so that their controls are of the whole statement.
  void hide_if_long(Proof& proof, const expr& term, const std::string& name) const {
    if (n > 64) {
      proof.hide(term, name);
    }
  }

  auto operator<=>(const HashSizes&) const = default;

  std::size_t n;
  std::size_t t;
};

expr masked(const SymbolicBits& bits, const SymbolicBits& bit) {
  return SymbolicStrings::masked(bits, bit).term;
}

Obligation one_term(const HashSizes& sizes) {
  return {.id = sizes.id("lemma-2/term"),
          .statement = "A window, masked by one bit, is linear in the window and in the bit.",
          .parameters = sizes.parameters(),
          .twin = "OR in place of XOR",
          .logic = "QF_BV",
          .state = [=](Lemma& lemma) {
            const auto u = SymbolicBits::any(lemma, "u", sizes.t).broken_in(lemma);
            const auto v = SymbolicBits::any(lemma, "v", sizes.t);
            const auto p = SymbolicBits::any(lemma, "p", 1);
            const auto q = SymbolicBits::any(lemma, "q", 1);
            const SymbolicBits uv{lemma.defined("uv", (u ^ v).term, "the windows' sum")};
            const SymbolicBits pq{lemma.defined("pq", (p ^ q).term, "the bits' sum")};
            lemma.conclude(masked(uv, p) == (masked(u, p) ^ masked(v, p)), "in the window");
            lemma.conclude(masked(u, pq) == (masked(u, p) ^ masked(u, q)), "in the bit");
          }};
}

// Stated apart, as newer solvers do not see it at a glance.
Obligation slices(const HashSizes& sizes) {
  return {
      .id = sizes.id("lemma-2/slices"),
      .statement =
          "Each window of a sum of keys, and each bit of a sum of inputs, is the sum of theirs.",
      .parameters = sizes.parameters(),
      .twin = "OR in place of XOR",
      .logic = "QF_BV",
      .state = [=](Lemma& lemma) {
        const SymbolicBits k = sizes.any_key(lemma, "k");
        const SymbolicBits l = sizes.any_key(lemma, "l");
        const SymbolicBits x = sizes.any_input(lemma, "x");
        const SymbolicBits y = sizes.any_input(lemma, "y");
        const auto splits = [&](const SymbolicBits& u, const SymbolicBits& v, std::size_t j,
                                std::size_t size) {
          return (u.broken_in(lemma) ^ v).slice(j, size).term ==
                 (u.slice(j, size) ^ v.slice(j, size)).term;
        };
        for (std::size_t j = 0; j < sizes.n; ++j) {
          lemma.conclude(splits(k, l, j, sizes.t) && splits(x, y, j, 1), fmt::format("at {}", j));
        }
        lemma.conclude(splits(k, l, sizes.n + sizes.t - 1, sizes.t), "at b");
      }};
}

expr is_sum(const expr& sum, const expr& first, const expr& second) {
  return sum == (first ^ second);
}

Obligation two_sums(const HashSizes& sizes) {
  return {.id = sizes.id("lemma-2/sums"),
          .statement = "If u = u1 + u2 and v = v1 + v2, then u + v = (u1 + v1) + (u2 + v2).",
          .parameters = sizes.parameters(),
          .twin = "u OR v",
          .logic = "QF_BV",
          .state = [=](Lemma& lemma) {
            const auto any = [&](const char* name) {
              return SymbolicBits::any(lemma, name, sizes.t);
            };
            const auto [u, u1, u2, v, v1, v2] =
                std::array{any("u"), any("u1"), any("u2"), any("v"), any("v1"), any("v2")};
            lemma.given(is_sum(u.term, u1.term, u2.term) && is_sum(v.term, v1.term, v2.term));
            lemma.conclude(is_sum((u.broken_in(lemma) ^ v).term, (u1 ^ v1).term, (u2 ^ v2).term),
                           "the sums add");
          }};
}

// Walks three hashes side by side, from their terms up to the whole.
void use_sums(Proof& proof, const HashSizes& sizes, const expr& sum, const expr& first,
              const expr& second) {
  if (sum.is_ite() || sum.decl().decl_kind() == Z3_OP_BXOR) {
    sizes.hide_if_long(proof, is_sum(sum, first, second), "is_sum");
  }
  if (sum.decl().decl_kind() == Z3_OP_BXOR) {
    use_sums(proof, sizes, sum.arg(0), first.arg(0), second.arg(0));
    use_sums(proof, sizes, sum.arg(1), first.arg(1), second.arg(1));
    proof.use(sizes.id("lemma-2/sums"), {{"u", sum.arg(0)},
                                         {"u1", first.arg(0)},
                                         {"u2", second.arg(0)},
                                         {"v", sum.arg(1)},
                                         {"v1", first.arg(1)},
                                         {"v2", second.arg(1)}});
  }
}

Obligation linear(const HashSizes& sizes) {
  return {
      .id = sizes.id("lemma-2/linear"),
      .statement = "The shipped toeplitz_hash is linear in its key, and in its input if b is 0.",
      .parameters = sizes.parameters(),
      .twin = "it is linear in its input for any b",
      .logic = "QF_BV",
      .state = [=](Lemma& lemma) {
        const SymbolicBits k = sizes.any_key(lemma, "k");
        const SymbolicBits l = sizes.any_key(lemma, "l");
        const SymbolicBits x = sizes.any_input(lemma, "x");
        const SymbolicBits y = sizes.any_input(lemma, "y");
        const expr has_no_b = lemma.broken() ? lemma.context().bool_val(true) : sizes.b(k) == 0;
        const expr hash = sizes.hash(k, x);
        lemma.conclude(is_sum(sizes.hash(k ^ l, x), hash, sizes.hash(l, x)), "in the key");
        lemma.conclude(z3::implies(has_no_b, is_sum(sizes.hash(k, x ^ y), hash, sizes.hash(k, y))),
                       "in the input");
        lemma.prove_by([=](Proof& proof) {
          proof.use(sizes.id("lemma-2/slices"),
                    {{"k", k.term}, {"l", l.term}, {"x", x.term}, {"y", y.term}});
          for (std::size_t j = 0; j < sizes.n; ++j) {
            proof.use(sizes.id("lemma-2/term"), {{"u", k.slice(j, sizes.t).term},
                                                 {"v", l.slice(j, sizes.t).term},
                                                 {"uv", (k ^ l).slice(j, sizes.t).term},
                                                 {"p", x.slice(j, 1).term},
                                                 {"q", y.slice(j, 1).term},
                                                 {"pq", (x ^ y).slice(j, 1).term}});
          }
          use_sums(proof, sizes, sizes.hash(k ^ l, x), hash, sizes.hash(l, x));
          proof.when(has_no_b,
                     [&] { use_sums(proof, sizes, sizes.hash(k, x ^ y), hash, sizes.hash(k, y)); });
        });
      }};
}

Obligation leading_bits(const HashSizes& sizes, std::size_t first) {
  const std::size_t end = std::min(first + cases_in_a_query, sizes.n);
  return {.id = sizes.id("lemma-2/leading-bit", first),
          .statement = fmt::format("For each j from {} to {}: if d has the leading bit j and a is "
                                   "0 outside its window at j, then the shipped hash of d, with b "
                                   "cleared, is 0 only if a is 0.",
                                   first, end - 1),
          .parameters = sizes.parameters(),
          .twin = "the hash loses its last bit",
          .logic = "QF_BV",
          .state = [=](Lemma& lemma) {
            const SymbolicBits key = sizes.any_key(lemma, "key");
            const SymbolicBits d = sizes.any_input(lemma, "d");
            const expr hash = sizes.hash(key ^ sizes.b_alone(key), d);
            const expr vanishes = (lemma.broken() ? z3::shl(hash, 1) : hash) == 0;
            for (std::size_t j = first; j < end; ++j) {
              lemma.conclude(z3::implies(sizes.has_leading_bit(d, j) &&
                                             sizes.is_within_window(key, j) && vanishes,
                                         sizes.a(key) == 0),
                             fmt::format("the leading bit {}", j));
            }
          }};
}

Obligation without_a(const HashSizes& sizes) {
  return {.id = sizes.id("lemma-2/constant"),
          .statement = "If a is 0, the shipped hash of any input is b.",
          .parameters = sizes.parameters(),
          .twin = "it is 0",
          .logic = "QF_BV",
          .state = [=](Lemma& lemma) {
            const SymbolicBits key = sizes.any_key(lemma, "key");
            const expr hash = sizes.hash(key, sizes.any_input(lemma, "x"));
            lemma.given(sizes.a(key) == 0);
            lemma.conclude(lemma.broken() ? hash == 0 : hash == sizes.b(key), "the hash is b");
          }};
}

constexpr const char* one_to_one =
    "For any two inputs, 2t bits of the key, chosen by the inputs alone, map one-to-one to the two "
    "values of the shipped toeplitz_hash. So these are uniform and independent.";

// If two keys agree on x and on x ⊕ d, their difference takes both to 0. Without its b it takes
// both to b, and so d to 0.
void use_cases(Proof& proof, const HashSizes& sizes, const SymbolicBits& k,
               const SymbolicBits& change, const SymbolicBits& x, const SymbolicBits& d) {
  const auto use_linear = [&](const SymbolicBits& key, const SymbolicBits& other,
                              const SymbolicBits& input) {
    proof.use(sizes.id("lemma-2/linear"),
              {{"k", key.term}, {"l", other.term}, {"x", input.term}, {"y", d.term}});
    for (const expr& hash :
         {sizes.hash(key ^ other, input), sizes.hash(key, input), sizes.hash(other, input),
          sizes.hash(key, d), sizes.hash(key, input ^ d)}) {
      proof.hide(hash, "shipped_hash");
    }
  };
  const SymbolicBits its_b = sizes.b_alone(change);
  for (const SymbolicBits& input : {x, x ^ d}) {
    use_linear(k, change, input);
    use_linear(change, its_b, input);
    proof.use(sizes.id("lemma-2/constant"), {{"key", its_b.term}, {"x", input.term}});
  }
  use_linear(change ^ its_b, its_b, x);
  for (std::size_t first = 0; first < sizes.n; first += cases_in_a_query) {
    proof.use(sizes.id("lemma-2/leading-bit", first), {{"key", change.term}, {"d", d.term}});
  }
  for (std::size_t j = 0; j < sizes.n; ++j) {
    sizes.hide_if_long(proof, sizes.is_within_window(change, j), "is_within_window");
  }
  proof.when(sizes.a(change) == 0, [&] {
    proof.use(sizes.id("lemma-2/constant"), {{"key", change.term}, {"x", x.term}});
  });
}

Obligation bijection(const HashSizes& sizes) {
  return {.id = sizes.id("lemma-2/bijection"),
          .statement = one_to_one,
          .parameters = sizes.parameters(),
          .twin = "one hash alone tells the keys apart",
          .logic = "QF_BV",
          .state =
              [=](Lemma& lemma) {
                const SymbolicBits k = sizes.any_key(lemma, "k");
                const SymbolicBits change = sizes.any_key(lemma, "change");
                const SymbolicBits x = sizes.any_input(lemma, "x");
                const SymbolicBits d = sizes.any_input(lemma, "d");
                lemma.given(d.term != 0 && change.term != 0);
                for (std::size_t j = 0; j < sizes.n; ++j) {
                  lemma.given(
                      z3::implies(sizes.has_leading_bit(d, j), sizes.is_within_window(change, j)));
                }
                const auto differ_on = [&](const SymbolicBits& input) {
                  return sizes.hash(k, input) != sizes.hash(k ^ change, input);
                };
                lemma.conclude(lemma.broken() ? differ_on(x) : differ_on(x) || differ_on(x ^ d),
                               "the two keys differ on one of the two inputs");
                lemma.prove_by([=](Proof& proof) { use_cases(proof, sizes, k, change, x, d); });
              },
          .axioms = {axioms::uniform_bijection()}};
}

// The same at once, from the lowest bit of the difference. That takes too long at real sizes.
Obligation in_one_query(const HashSizes& sizes) {
  return {.id = sizes.id("lemma-2/bijection"),
          .statement = one_to_one,
          .parameters = sizes.parameters(),
          .twin = "each XOR of the hash is an OR",
          .logic = "QF_BV",
          .state =
              [=](Lemma& lemma) {
                const std::size_t n = sizes.n;
                const std::size_t t = sizes.t;
                const auto x = SymbolicBits::any(lemma, "x", n);
                const auto other_x = SymbolicBits::any(lemma, "other_x", n);
                const auto key = SymbolicBits::any(lemma, "key", hash_shape(n, t).key_bits);
                const auto other_key = SymbolicBits::any(lemma, "other_key", key.size());
                lemma.given(x.term != other_x.term && key.term != other_key.term);

                const auto widened = [&](const expr& bits) {
                  return z3::zext(bits,
                                  static_cast<unsigned>(n + t - 1) - bits.get_sort().bv_size());
                };
                const expr difference = widened(x.term ^ other_x.term);
                const expr lowest = difference & -difference;
                const expr window = z3::shl(lowest, static_cast<int>(t)) - lowest;
                lemma.given(((key ^ other_key).slice(0, n + t - 1).term & ~window) == 0);
                const auto hashes = [&](const SymbolicBits& given) {
                  const SymbolicBits k = given.broken_in(lemma);
                  return SymbolicStrings()
                      .hash(k, x, t)
                      .then(SymbolicStrings().hash(k, other_x, t))
                      .term;
                };
                lemma.conclude(hashes(key) != hashes(other_key),
                               "the keys give different pairs of hashes");
              },
          .axioms = {axioms::uniform_bijection()},
          .is_small = true};
}

Obligation collisions() {
  return {.id = "lemma-2/union-bound",
          .statement =
              "If each pair collides with probability 1/|Y|, then q inputs collide with "
              "probability at most q (q - 1) / 2|Y|, which is below q^2 / 2|Y|.",
          .parameters = "every q",
          .twin = "q (q - 1) / 3|Y|",
          .logic = "QF_NRA",
          .state =
              [](Lemma& lemma) {
                const expr q = lemma.real("q", 1, Lemma::unbounded, "the inputs so far");
                const expr pair = lemma.real("pair", 0, 1, "1/|Y|");
                const auto bound = [&](const expr& count) {
                  return count * (count - 1) * pair / (lemma.broken() ? 3 : 2);
                };
                const expr so_far = lemma.real("so_far", 0, bound(q), "that two of them collide");
                const expr last =
                    lemma.real("last", 0, q * pair, "that the next meets one of them");
                lemma.conclude(bound(lemma.number(1)) == 0, "one input has no collision");
                lemma.conclude(so_far + last <= bound(q + 1) && bound(q) <= q * q * pair / 2,
                               "the bound holds with one more input");
              },
          .axioms = {axioms::induction(), axioms::probability()}};
}

std::set<HashSizes> sizes_of_presets() {
  std::set<HashSizes> all;
  for (const Preset& known : presets()) {
    if (const auto* tree = std::get_if<TreeParams>(&known.params)) {
      all.insert({tree->input_bits, tree->levels.size() * tree->arity_bits});
    }
  }
  return all;
}

}  // namespace

void add_hash(Obligations& all) {
  for (const HashSizes& sizes : {HashSizes{3, 5}, {6, 3}}) {
    add(all, in_one_query(sizes));
  }
  for (const HashSizes& sizes : sizes_of_presets()) {
    add(all, one_term(sizes));
    add(all, slices(sizes));
    add(all, two_sums(sizes));
    add(all, linear(sizes));
    add(all, without_a(sizes));
    for (std::size_t first = 0; first < sizes.n; first += cases_in_a_query) {
      add(all, leading_bits(sizes, first));
    }
    add(all, bijection(sizes));
  }
  add(all, collisions());
}

}  // namespace taper::proofs
