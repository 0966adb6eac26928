#include "taper/props/generators.hpp"

#include <rapidcheck.h>

#include "taper/impl/random/stream.hpp"

namespace taper::props {
namespace {

using spec::Integer;
using spec::pow2;

Integer from_words(int bits, const std::function<std::uint64_t()>& word) {
  Integer value = 0;
  for (int done = 0; done < bits; done += 64) {
    value |= Integer(word()) << done;
  }
  return spec::mod(value, pow2(bits));
}

std::uint64_t draw_carry_word() {
  return draw_element<std::uint64_t>(
      {0, ~std::uint64_t{0}, 1, std::uint64_t{1} << 63, draw_word()});
}

}  // namespace

std::uint64_t draw_word() {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>());
}

int draw_int(int least, int most) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

std::size_t draw_size(std::size_t least, std::size_t most) {
  return draw_int(static_cast<int>(least), static_cast<int>(most));
}

Integer draw_uniform(int bits) { return from_words(bits, draw_word); }

Integer draw_integer(int bits) {
  const auto shorter = [=] { return draw_uniform(draw_int(0, bits)); };
  const auto near_power = [=] {
    const Integer power = pow2(draw_int(0, bits));
    return power + draw_int(-2, 2);
  };
  const auto value = draw_one_of<Integer>({
      [=] { return draw_uniform(bits); },
      shorter,
      [=] { return pow2(bits) - 1 - shorter(); },
      [] { return Integer(draw_int(-3, 3)); },
      near_power,
      [=] { return from_words(bits, draw_carry_word); },
      // The engine aligns values at the top, so its words start from there.
      [=] { return from_words(bits + 63, draw_carry_word) >> draw_int(0, 63); },
  });
  return spec::mod(value, pow2(bits));
}

BitString draw_bits(std::size_t size) {
  const int kind = draw_int(0, 15);
  if (kind >= 2) {
    return impl::RandomStream::from_seed(draw_word()).bits(size);
  }
  return BitString::from_words(
      std::vector<std::uint64_t>(ceil_div(size, 64), kind == 0 ? 0 : ~std::uint64_t{0}), size);
}

}  // namespace taper::props
