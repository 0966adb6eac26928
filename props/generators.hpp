// Drawing values inside a property. RapidCheck's own integers start small and hardly reach the high
// bits; these use the full range from the first case, and still shrink.
#pragma once

#include <functional>
#include <initializer_list>

#include "taper/base/bit_string.hpp"
#include "taper/spec/integer.hpp"

namespace taper::props {

std::uint64_t draw_word();
// Both ends included; shrinks toward `least`.
int draw_int(int least, int most);
std::size_t draw_size(std::size_t least, std::size_t most);
spec::Integer draw_uniform(int bits);
// Below 2^bits: uniform, short, near a power of two, near the top, or words of zeros and ones that
// make carries run.
spec::Integer draw_integer(int bits);
// Uniform, or rarely all zeros or all ones.
BitString draw_bits(std::size_t size);

// Runs one of the ways; shrinks toward the first.
template <class T>
T draw_one_of(std::initializer_list<std::function<T()>> ways) {
  return ways.begin()[draw_size(0, ways.size() - 1)]();
}

template <class T>
T draw_element(std::initializer_list<T> choices) {
  return choices.begin()[draw_size(0, choices.size() - 1)];
}

}  // namespace taper::props
