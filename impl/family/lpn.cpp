// The LPN chain, bit-sliced over the inputs.
#include <algorithm>

#include "taper/impl/family/batch.hpp"
#include "taper/impl/family/chain_kernel.hpp"
#include "taper/impl/family/family.hpp"
#include "taper/impl/family/matrix.hpp"

namespace taper::impl {
namespace {

class Lpn : public Family {
 public:
  explicit Lpn(const LpnParams& params)
      : Family(params.shape()), kappa_(params.kappa), rows_(chain_rows(kappa_, params.tau)) {}

 private:
  BitString evaluate_batch(const BitString& keys, const BitString& inputs) const override {
    const std::size_t most_inputs = std::min(
        {std::size_t{1024}, fitting(1 << 30, rows_), fitting(1 << 26, shape().input_bits)});
    return evaluate_blocks(shape(), keys, inputs, fitting(8192, rows_), most_inputs,
                           [&](Run k, Run i) { return evaluate_block(keys, k, inputs, i); });
  }

  BitString evaluate_block(const BitString& keys, Run k, const BitString& inputs, Run i) const {
    const std::size_t n = shape().input_bits;
    const PackedRows rows{&keys, k.first * shape().key_bits, n + 1, k.count * rows_};
    BitMatrix y = inner_products_mod2(rows, {&inputs, i.first * n, n, i.count}, n);
    for (std::size_t row = 0; row < rows.count; ++row) {
      const Mask pad = Mask::from_bit(keys.bit(rows.offset + row * rows.stride + n));
      for (std::uint32_t& lane : y.row(row)) {
        lane ^= static_cast<std::uint32_t>(pad.bits());
      }
    }
    BitString outputs;
    for (std::size_t start = 0; start < rows.count; start += rows_) {
      for_each_noisy_row(kappa_, rows_, [&](std::size_t row, std::size_t child) {
        for (std::size_t lane = 0; lane < y.stride; ++lane) {
          std::uint32_t noise = ~std::uint32_t{0};
          for (std::size_t j = 0; j < kappa_; ++j) {
            noise &= y.row(start + child + j)[lane];
          }
          y.row(start + row)[lane] ^= noise;
        }
      });
      y.append_row_to(outputs, start + rows_ - 1);
    }
    return outputs;
  }

  std::size_t kappa_;
  std::size_t rows_;
};

}  // namespace

FamilyPtr make(const LpnParams& params) { return std::make_shared<Lpn>(params); }

}  // namespace taper::impl
