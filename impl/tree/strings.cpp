#include "taper/impl/tree/strings.hpp"

#include <stdexcept>

#include "taper/impl/tree/dispatch.hpp"
#include "taper/impl/tree/tree_kernel.hpp"

namespace taper::impl {

BitString Strings::masked(const BitString& bits, const BitString& bit) {
  const Mask keep = Mask::from_bit(bit.bit(0));
  SecretVector<Word> words(bits.words().begin(), bits.words().end());
  for (Word& word : words) {
    word &= keep.bits();
  }
  return BitString::adopt(std::move(words), bits.size());
}

BitString Strings::hash(const BitString& key, const BitString& x, std::size_t size) {
  const auto correlate = dispatched<TreeKernels>().correlate;
  if (correlate == nullptr) {
    return toeplitz_hash(Strings(), key, x, size);
  }
  // Past a's end lies b, which meets only the zeros after x or the bits that are cut off.
  SecretVector<Word> sums(ceil_div(size, 64));
  SecretVector<Word> a(key.words().begin(), key.words().end());
  a.resize(x.words().size() + sums.size());
  correlate(a.data(), x.words().data(), x.words().size(), sums.data(), sums.size());
  return BitString::adopt(std::move(sums), size) ^ key.slice(x.size() + size - 1, size);
}

BitString Strings::select(const BitString& key, std::size_t offset, std::size_t entry_bits,
                          const BitString& index) {
  const std::size_t entries = std::size_t{1} << index.size();
  if (offset + Uint128{entries} * entry_bits > key.size()) {
    throw std::out_of_range("a pool lies outside the key");
  }
  SecretVector<Word> entry(ceil_div(entry_bits, 64));
  dispatched<TreeKernels>().select_entry(
      {key.words().data(), key.words().size(), offset, entry_bits, entries},
      index.field(0, index.size()), entry.data());
  return BitString::adopt(std::move(entry), entry_bits);
}

}  // namespace taper::impl
