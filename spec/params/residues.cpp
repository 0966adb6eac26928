#include "taper/params/residues.hpp"

#include <fmt/format.h>

#include "taper/base/error.hpp"

namespace taper {
namespace {

bool is_residue_vartime(const BitString& bits, std::size_t offset, std::size_t width,
                        const Natural& q) {
  return width <= 64 ? bits.field(offset, width) < q.word(0)
                     : Natural::from_words(bits.slice(offset, width).words()) < q;
}

// A field of two bits is 3 where both are set, which one AND shows for a whole word.
bool are_all_trits(const BitString& bits) {
  std::uint64_t threes = 0;
  for (const std::uint64_t word : bits.words()) {
    threes |= word & (word >> 1) & 0x5555'5555'5555'5555;
  }
  return threes == 0;
}

}  // namespace

bool is_power_of_two(const Natural& q) {
  return q != 0 && q == Natural::power_of_two(q.bit_length() - 1);
}

std::size_t residue_bits(const Natural& q) { return q.bit_length() - (is_power_of_two(q) ? 1 : 0); }

BitString draw_residues(std::size_t size, const Natural& q, const RandomBits& random) {
  if (is_power_of_two(q)) {
    return random(size);
  }
  const std::size_t width = residue_bits(q);
  BitString residues;
  residues.reserve(size);
  while (residues.size() < size) {
    const BitString candidates = random(size - residues.size());
    for (std::size_t offset = 0; offset < candidates.size(); offset += width) {
      if (is_residue_vartime(candidates, offset, width, q)) {
        residues.append(candidates, offset, width);
      }
    }
  }
  return residues;
}

void check_residues_vartime(const BitString& bits, const Natural& q, std::string_view name) {
  if (is_power_of_two(q) || (q == 3 && are_all_trits(bits))) {
    return;
  }
  const std::size_t width = residue_bits(q);
  for (std::size_t offset = 0; offset < bits.size(); offset += width) {
    if (!is_residue_vartime(bits, offset, width, q)) {
      throw InputError(fmt::format("element {} of {} is not below q = {}", offset / width, name,
                                   excerpt(q.to_string())));
    }
  }
}

}  // namespace taper
