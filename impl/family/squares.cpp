#include <gmp.h>

#include "taper/impl/family/group.hpp"

namespace taper::impl {
namespace {

static_assert(std::is_same_v<mp_limb_t, std::uint64_t>,
              "bit strings are passed to GMP as they lie");

class Squares : public Group {
 public:
  explicit Squares(Natural p) : p_(std::move(p)), limbs_(std::ssize(p_.words())) {}

  // Each square has two roots, so the square of a uniform unit is uniform.
  BitString draw(const RandomBits& random) const override {
    while (true) {
      if (const BitString root = random(p_.bit_length()); is_unit_vartime(root)) {
        return power(root, BitString::from_field(2, 2));
      }
    }
  }

  bool contains_vartime(const BitString& element) const override {
    mpz_t r;
    mpz_t p;
    return is_unit_vartime(element) && mpz_jacobi(mpz_roinit_n(r, element.words().data(), limbs_),
                                                  mpz_roinit_n(p, p_.words().data(), limbs_)) == 1;
  }

  // An element's order divides the group's, so the exponent needs no reduction.
  BitString power(const BitString& element, const BitString& exponent) const override {
    SecretVector<mp_limb_t> result(limbs_);
    SecretVector<mp_limb_t> scratch(mpn_sec_powm_itch(limbs_, exponent.size(), limbs_));
    mpn_sec_powm(result.data(), element.words().data(), limbs_, exponent.words().data(),
                 exponent.size(), p_.words().data(), limbs_, scratch.data());
    return BitString::adopt(std::move(result), p_.bit_length());
  }

 private:
  bool is_unit_vartime(const BitString& value) const {
    return mpn_zero_p(value.words().data(), limbs_) == 0 &&
           mpn_cmp(value.words().data(), p_.words().data(), limbs_) < 0;
  }

  Natural p_;
  mp_size_t limbs_;
};

}  // namespace

std::unique_ptr<const Group> squares_modulo(const Natural& p) {
  return std::make_unique<Squares>(p);
}

}  // namespace taper::impl
