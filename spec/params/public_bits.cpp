#include "taper/params/public_bits.hpp"

#include <array>

#include <sodium/crypto_hash_sha256.h>

#include "taper/params/residues.hpp"

namespace taper {
namespace {

// Successive calls continue the stream.
RandomBits public_stream(std::string_view label) {
  const BitString prefix = BitString::from_text(label);
  return [prefix, counter = std::uint64_t{0}, rest = BitString()](std::size_t size) mutable {
    while (rest.size() < size) {
      BitString message = prefix;
      message.append_field(counter++, 64);
      std::array<std::uint8_t, crypto_hash_sha256_BYTES> block{};
      crypto_hash_sha256(block.data(), message.bytes().data(), message.bytes().size());
      rest.append(BitString::from_bytes(block, 8 * block.size()));
    }
    BitString head = rest.slice(0, size);
    rest = rest.slice(size, rest.size() - size);
    return head;
  };
}

}  // namespace

BitString public_bits(std::string_view label, std::size_t size) {
  return public_stream(label)(size);
}

BitString public_trits(std::string_view label, std::size_t count) {
  return draw_residues(2 * count, 3, public_stream(label));
}

}  // namespace taper
