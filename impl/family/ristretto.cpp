#include <algorithm>

#include <sodium.h>

#include "taper/impl/family/group.hpp"
#include "taper/impl/random/stream.hpp"

namespace taper::impl {
namespace {

constexpr std::size_t element_bits = 8 * std::size_t{crypto_core_ristretto255_BYTES};

class Ristretto : public Group {
 public:
  // An encoding has its lowest and highest bits clear, and one such string in four is valid.
  BitString draw(const RandomBits& random) const override {
    while (true) {
      BitString element(1);
      element.append(random(element_bits - 2));
      element.append_field(0, 1);
      if (contains_vartime(element)) {
        return element;
      }
    }
  }

  // libsodium 1.0.18 ignores the highest bit, which RFC 9496 refuses.
  bool contains_vartime(const BitString& element) const override {
    return element.bit(element_bits - 1) == 0 &&
           crypto_core_ristretto255_is_valid_point(element.bytes().data()) == 1;
  }

  BitString power(const BitString& element, const BitString& exponent) const override {
    SecretVector<std::uint8_t> wide(crypto_core_ristretto255_NONREDUCEDSCALARBYTES);
    SecretVector<std::uint8_t> scalar(crypto_core_ristretto255_SCALARBYTES);
    SecretVector<std::uint8_t> result(crypto_core_ristretto255_BYTES);
    std::ranges::copy(exponent.bytes(), wide.begin());
    crypto_core_ristretto255_scalar_reduce(scalar.data(), wide.data());
    // It reports the identity as an error, and leaves zeros, which are the identity's encoding.
    [[maybe_unused]] const int status =
        crypto_scalarmult_ristretto255(result.data(), scalar.data(), element.bytes().data());
    return BitString::from_bytes(result, element_bits);
  }
};

}  // namespace

std::unique_ptr<const Group> ristretto255() {
  start_sodium();
  return std::make_unique<Ristretto>();
}

}  // namespace taper::impl
