// Which instructions the library uses. No result depends on the choice.
#pragma once

#include <string_view>
#include <vector>

namespace taper::impl {

enum class Simd { portable, avx2, avx512 };

std::string_view name_of(Simd level);
// Those that this processor has, weakest first. `avx512` needs IFMA.
const std::vector<Simd>& available_simd();

// The best available, unless TAPER_SIMD or `set_simd` names another. These throw InputError for one
// that is unknown or not available.
Simd current_simd();
void set_simd(Simd level);

// Makes this thread alone use `level`, while the object lives.
class ScopedSimd {
 public:
  explicit ScopedSimd(Simd level);
  ScopedSimd(const ScopedSimd&) = delete;
  ScopedSimd& operator=(const ScopedSimd&) = delete;
  ~ScopedSimd();

 private:
  const Simd* outer_;
  Simd level_;
};

}  // namespace taper::impl
