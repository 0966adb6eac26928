// The CDH synthesizer, over the squares modulo a safe prime or over ristretto255.
#include "taper/base/error.hpp"
#include "taper/spec/family/binary.hpp"
#include "taper/spec/family/family.hpp"
#include "taper/spec/family/ristretto.hpp"

namespace taper::spec {
namespace {

class Synthesizer : public PointwiseFamily {
 public:
  explicit Synthesizer(const CdhParams& params)
      : PointwiseFamily(params.shape()),
        p_(params.p ? std::optional(to_integer(*params.p)) : std::nullopt),
        order_(to_integer(params.order())),
        strings_(params.public_strings()) {}

  BitString draw_input(const RandomBits& random) const override {
    while (true) {
      if (BitString r = random(shape().input_bits); is_element(to_integer(r))) {
        return r;
      }
    }
  }

 private:
  bool is_element(const Integer& r) const {
    return p_ ? r < *p_ && powm(r, order_, *p_) == 1 : ristretto::decode(r).has_value();
  }

  Integer power(const Integer& r, const Integer& k) const {
    if (p_) {
      return powm(r, k, *p_);
    }
    return encode(multiply(k, ristretto::decode(r).value_or(ristretto::Point())));
  }

  void check_input_content_vartime(const BitString& input) const override {
    if (!is_element(to_integer(input))) {
      throw InputError("the input does not encode an element of the group");
    }
  }

  BitString evaluate_one(const BitString& key, const BitString& input) const override {
    const Integer shared = power(to_integer(input), to_integer(key) % order_);
    return times_mod2(strings_, to_bits(shared, input.size()));
  }

  std::optional<Integer> p_;
  Integer order_;
  BitString strings_;
};

}  // namespace

FamilyPtr make(const CdhParams& params) { return std::make_shared<Synthesizer>(params); }

}  // namespace taper::spec
