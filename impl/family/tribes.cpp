// The tribes candidate, bit-sliced over the inputs.
#include <algorithm>

#include "taper/impl/family/batch.hpp"
#include "taper/impl/family/family.hpp"
#include "taper/impl/family/matrix.hpp"

namespace taper::impl {
namespace {

class Tribes : public Family {
 public:
  explicit Tribes(const TribesParams& params)
      : Family(params.shape()), width_(params.width), rows_(params.tribes * params.width + 1) {}

 private:
  BitString evaluate_batch(const BitString& keys, const BitString& inputs) const override {
    const std::size_t n = shape().input_bits;
    const std::size_t most_inputs =
        std::min({std::size_t{1024}, fitting(1 << 30, rows_), fitting(1 << 26, n)});
    return evaluate_blocks(
        shape(), keys, inputs, fitting(8192, rows_), most_inputs, [&](Run k, Run i) {
          BitMatrix y = inner_products_mod2({&keys, k.first * shape().key_bits, n, k.count * rows_},
                                            {&inputs, i.first * n, n, i.count}, n);
          BitString outputs;
          for (std::size_t start = 0; start < k.count * rows_; start += rows_) {
            for (std::size_t lane = 0; lane < y.stride; ++lane) {
              y.row(start + rows_ - 1)[lane] ^= some_tribe(y, start, lane);
            }
            y.append_row_to(outputs, start + rows_ - 1);
          }
          return outputs;
        });
  }

  std::uint32_t some_tribe(BitMatrix& y, std::size_t start, std::size_t lane) const {
    std::uint32_t any = 0;
    for (std::size_t tribe = start; tribe + 1 < start + rows_; tribe += width_) {
      std::uint32_t all = ~std::uint32_t{0};
      for (std::size_t member = 0; member < width_; ++member) {
        all &= y.row(tribe + member)[lane];
      }
      any |= all;
    }
    return any;
  }

  std::size_t width_;
  std::size_t rows_;
};

}  // namespace

FamilyPtr make(const TribesParams& params) { return std::make_shared<Tribes>(params); }

}  // namespace taper::impl
