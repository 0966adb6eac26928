// A weak PRF family written outside taper. It gets the tree and the generic properties.
#include <bit>
#include <iostream>

#include <taper/impl/random.hpp>
#include <taper/impl/tree/tree.hpp>
#include <taper/props/family/generic.hpp>
#include <taper/props/generators.hpp>

namespace {

using taper::BitString;
using taper::FamilyPtr;

// The number of ones in key AND input, modulo 6, is 3 or more. A toy.
FamilyPtr plain(std::size_t n) {
  return taper::family_of({n, n, 1}, [n](const BitString& key, const BitString& input) {
    std::uint64_t ones = 0;
    for (std::size_t i = 0; i < n; ++i) {
      ones += key.bit(i) & input.bit(i);
    }
    return BitString::from_field(ones % 6 / 3, 1);
  });
}

// The same, a word at a time. With a `modulus` other than 6 it is wrong.
FamilyPtr by_words(std::size_t n, int modulus = 6) {
  return taper::family_of({n, n, 1}, [modulus](const BitString& key, const BitString& input) {
    int ones = 0;
    for (std::size_t i = 0; i < key.words().size(); ++i) {
      ones += std::popcount(key.words()[i] & input.words()[i]);
    }
    return BitString::from_field(ones % modulus / 3, 1);
  });
}

int properties_passed(int modulus) {
  taper::props::CheckList checks({.seed = 1});
  taper::props::add_family_properties(
      checks, "mod-6", "counting modulo 6", 50, [modulus](bool for_tree) {
        const std::size_t n = taper::props::draw_size(1, for_tree ? 20 : 200);
        return taper::props::FamilyPair{"n = " + std::to_string(n), plain(n), by_words(n, modulus)};
      });
  int passed = 0;
  for (const taper::Check& check : checks.take()) {
    passed += check.run().passed ? 1 : 0;
  }
  return passed;
}

}  // namespace

int main() {  // NOLINT(bugprone-exception-escape): that fails the test too.
  // The first level's 48 bits are the second's state: a key of 16 bits and a pad of 32.
  const FamilyPtr prf = taper::impl::tapering_tree(
      {.input_bits = 64,
       .arity_bits = 4,
       .trees = 3,
       .levels = {{by_words(256), {.keys = 1, .inputs = 48, .out_bits = 48}},
                  {by_words(16), {.keys = 1, .inputs = 32, .out_bits = 32}}}});
  auto random = taper::impl::RandomStream::from_system();
  const BitString output =
      prf->evaluate(prf->draw_key(random.source()), BitString::from_field(7, 64));
  std::cout << "the tree gives " << output.size() << " bits; " << properties_passed(6)
            << " properties pass, and " << properties_passed(5) << " with a planted fault\n";
}
