#include "taper/props/family/generators.hpp"

#include <algorithm>

#include "taper/impl/random/stream.hpp"
#include "taper/props/generators.hpp"
#include "taper/props/sampler/generators.hpp"

namespace taper::props {
namespace {

// Up to `most`; often next to a multiple of 32.
std::size_t draw_length(std::size_t most) {
  const std::size_t edge = 32 * draw_size(1, ceil_div(most, 32)) + draw_int(-1, 1);
  return std::min(most, draw_element({draw_size(1, most), edge}));
}

template <class Draw>
BitString repeated(std::size_t count, const Draw& draw) {
  const RandomBits source = draw_source();
  BitString strings;
  for (std::size_t i = 0; i < count; ++i) {
    strings.append(draw(source));
  }
  return strings;
}

}  // namespace

RandomBits draw_source() {
  const auto stream =
      std::make_shared<impl::RandomStream>(impl::RandomStream::from_seed(draw_word()));
  return [stream, bias = draw_int(0, 7)](std::size_t size) {
    SecretVector<std::uint64_t> words(ceil_div(size, 64));
    for (std::uint64_t& word : words) {
      word = stream->word();
      if (bias >= 6) {
        word &= stream->word();
        word &= stream->word();
      }
      word = bias == 7 ? ~word : word;
    }
    return BitString::adopt(std::move(words), size);
  };
}

BitString draw_keys(const Family& family, std::size_t count) {
  return repeated(count, [&](const RandomBits& source) { return family.draw_key(source); });
}

BitString draw_inputs(const Family& family, std::size_t count) {
  return repeated(count, [&](const RandomBits& source) { return family.draw_input(source); });
}

FamilyParams draw_lwe(bool for_tree) {
  const int kappa = for_tree ? 8 : draw_element({8, 8, 8, 10, 12, 34, 128, 130});
  const std::size_t tau = draw_size(1, for_tree || kappa > 10 ? 2 : 3);
  const std::size_t n = draw_size(1, for_tree || kappa > 12 || tau == 3 ? 3 : 20);
  spec::Integer q = for_tree ? spec::pow2(draw_int(1, 16)) : spec::to_integer(draw_modulus());
  q += q % 2;
  LweParams params{n, tau, {kappa, draw_sigma(kappa), spec::to_natural(q)}};
  if (draw_int(0, 1) == 1) {
    params.noise.bound = draw_int(0, 12);
  }
  return params;
}

FamilyParams draw_lpn(bool for_tree) {
  return LpnParams{draw_length(for_tree ? 9 : 140), draw_size(1, 3),
                   draw_size(1, for_tree ? 2 : 4)};
}

FamilyParams draw_cdh(bool for_tree) {
  // Safe primes of 3 to 129 bits.
  const auto primes = {"7",
                       "23",
                       "1019",
                       "4294967087",
                       "18446744073709550147",
                       "18446744073709554719",
                       "340282366920938463463374607431768223907"};
  const std::size_t bits = for_tree ? draw_size(16, 64) : draw_length(64);
  if (draw_int(0, 3) == 3) {
    return CdhParams{std::nullopt, draw_element<std::size_t>({256, 256, 3, 253, 512}), bits};
  }
  return CdhParams{Natural::parse(draw_element(primes), "p"), draw_length(140), bits};
}

FamilyParams draw_altmod(bool for_tree) {
  const std::size_t m = draw_length(for_tree ? 40 : 100);
  return AltModParams{draw_length(for_tree ? 40 : 100), m, draw_length(m)};
}

FamilyParams draw_xormaj(bool for_tree) {
  return XorMajParams{std::size_t{1} << draw_int(1, for_tree ? 6 : 10), draw_size(1, 6),
                      2 * draw_size(0, 5) + 1};
}

FamilyParams draw_tribes(bool for_tree) {
  return TribesParams{draw_length(for_tree ? 8 : 100), draw_size(1, 4), draw_size(1, 3)};
}

TreeOf<FamilyShape> draw_tree_over(const std::vector<FamilyShape>& families) {
  constexpr std::size_t most_evaluations = 150;
  TreeOf<FamilyShape> tree{draw_length(200), draw_size(1, 3), draw_size(1, 3), {}};
  for (const FamilyShape& family : families) {
    tree.levels.push_back({family, {.keys = draw_size(1, 2)}});
  }
  const std::size_t output_bits = draw_length(70);
  fit_levels(tree, output_bits);
  while (std::ranges::any_of(tree.levels, [](const auto& level) {
    return level.shape.keys * level.shape.inputs > most_evaluations;
  })) {
    tree.levels.pop_back();
    fit_levels(tree, output_bits);
  }
  tree.levels.back().shape.inputs += draw_size(0, 1);  // An input whose output is cut off whole.
  return tree;
}

TreeParams draw_tree(const std::function<FamilyParams(bool)>& draw_level) {
  std::vector<FamilyParams> families;
  std::vector<FamilyShape> shapes;
  for (int level = draw_int(1, 4); level > 0; --level) {
    shapes.push_back(shape_of(families.emplace_back(draw_level(true))));
  }
  auto next = families.begin();
  return draw_tree_over(shapes).over([&](const FamilyShape& /*shape*/) { return *next++; });
}

FamilyPtr scrambling_family(const FamilyShape& shape) {
  return family_of(shape, [shape](const BitString& key, const BitString& input) {
    const std::size_t seed = std::hash<std::string>()(key.to_hex() + input.to_hex());
    return impl::RandomStream::from_seed(seed).bits(shape.output_bits);
  });
}

}  // namespace taper::props
