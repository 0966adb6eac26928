#include "taper/spec/family/chain.hpp"

#include "taper/params/residues.hpp"
#include "taper/spec/family/family.hpp"
#include "taper/spec/sampler/sampler.hpp"

namespace taper::spec {
namespace {

class ChainFamily : public ResidueFamily<PointwiseFamily> {
 public:
  explicit ChainFamily(const Chain& chain)
      : ResidueFamily(chain.shape, to_natural(chain.q), to_natural(chain.q)), chain_(chain) {}

 private:
  BitString evaluate_one(const BitString& key, const BitString& input) const override {
    return to_bits(chain_.evaluate(chain_.elements(key), chain_.elements(input)),
                   shape().output_bits);
  }

  Chain chain_;
};

}  // namespace

Chain::Chain(const LweParams& params)
    : shape(params.shape()),
      q(to_integer(params.noise.q)),
      kappa(params.noise.kappa),
      tau(params.tau),
      sampler([gaussian = Sampler(params.noise), half = pow2(params.noise.kappa / 2)](
                  const Integer& r) { return gaussian.sample(r % half, r / half); }) {}

Chain::Chain(const LpnParams& params)
    : shape(params.shape()),
      q(2),
      kappa(params.kappa),
      tau(params.tau),
      sampler([bits = params.kappa](const Integer& r) -> Integer {
        return mpz_popcount(r.backend().data()) == bits ? 1 : 0;
      }) {}

std::size_t Chain::rows(std::size_t layer) const {
  return pow(Integer(kappa), static_cast<unsigned>(tau - layer)).convert_to<std::size_t>();
}

Vector Chain::elements(const BitString& bits) const {
  Vector list;
  for (std::size_t offset = 0; offset < bits.size(); offset += shape.output_bits) {
    list.push_back(to_integer(bits.slice(offset, shape.output_bits)));
  }
  return list;
}

std::vector<Vector> Chain::affine_parts(const Vector& key, const Vector& a) const {
  std::vector<Vector> z(tau + 1);
  auto next = key.begin();
  for (std::size_t layer = 1; layer <= tau; ++layer) {
    z[layer].resize(rows(layer));
    for (Integer& entry : z[layer]) {
      for (const Integer& element : a) {
        entry += *next++ * element;
      }
      entry = mod(entry + *next++, q);
    }
  }
  return z;
}

Vector Chain::noise_from(const Vector& y) const {
  Vector e;
  for (std::size_t block = 0; block < y.size(); block += kappa) {
    Integer r = 0;
    for (std::size_t i = 0; i < kappa; ++i) {
      if (top_bit(y[block + i]) == 1) {
        bit_set(r, static_cast<unsigned>(i));
      }
    }
    e.push_back(sampler(r));
  }
  return e;
}

Integer Chain::finish(const std::vector<Vector>& z, std::size_t start, Vector y) const {
  for (std::size_t layer = start + 1; layer <= tau; ++layer) {
    y = noise_from(y);
    for (std::size_t j = 0; j < y.size(); ++j) {
      y[j] = mod(z[layer][j] + y[j], q);
    }
  }
  return y.front();
}

FamilyPtr make(const LweParams& params) { return std::make_shared<ChainFamily>(Chain(params)); }

FamilyPtr make(const LpnParams& params) { return std::make_shared<ChainFamily>(Chain(params)); }

}  // namespace taper::spec
