#include "taper/impl/simd/fields.hpp"
#include "taper/impl/simd/fraction_lanes.hpp"
#include "taper/impl/simd/products.hpp"
#include "taper/impl/simd/tree.hpp"
#ifdef __AVX2__
#include "taper/impl/simd/fixed_lanes.hpp"
#endif

namespace taper::impl::TAPER_LEVEL {

constexpr Kernels kernels = {
    .short_path = short_path,
    .magnitude = magnitude,
#ifdef __AVX2__
    .make_box_muller = make_box_muller<>,
#else
    .make_box_muller = nullptr,
#endif

    .product_mod_2_32 = multiply_matrices<WrappingRing<std::uint32_t, HalfWords>>,
    .product_mod_2_64 = multiply_matrices<WrappingRing<Word, Words>>,
    .product_of_halves = multiply_matrices<HalvesRing>,
    .product_of_pairs = product_of_pairs,
    .product_mod_2 = multiply_matrices<BinaryRing>,
    .product_mod_3 = multiply_matrices<TernaryRing>,
    .unpack_32 = unpack<std::uint32_t>,
    .unpack_64 = unpack<Word>,
    .dot_32 = dot_wrapping<std::uint32_t, HalfWords>,
    .dot_64 = dot_wrapping<Word, Words>,
    .select_entry = select_entry,
    .correlate = correlate,
};

}  // namespace taper::impl::TAPER_LEVEL
