#include "taper/impl/simd/simd.hpp"

#include <array>
#include <atomic>
#include <cstdlib>

#include <fmt/format.h>

#include "taper/base/error.hpp"

namespace taper::impl {
namespace {

thread_local const Simd* scoped_level = nullptr;

std::vector<Simd> detect() {
  std::vector<Simd> levels = {Simd::portable};
#if defined(TAPER_EMULATED_AVX512)
  levels.push_back(Simd::avx512);
#elif defined(__x86_64__)
  __builtin_cpu_init();
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
      __builtin_cpu_supports("pclmul")) {
    levels.push_back(Simd::avx2);
    if (__builtin_cpu_supports("avx512ifma") && __builtin_cpu_supports("avx512vbmi") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512cd") && __builtin_cpu_supports("avx512vl")) {
      levels.push_back(Simd::avx512);
    }
  }
#endif
  return levels;
}

Simd available_by_name(std::string_view name) {
  std::string names;
  for (const Simd level : available_simd()) {
    if (name_of(level) == name) {
      return level;
    }
    names += fmt::format("{}{}", names.empty() ? "" : ", ", name_of(level));
  }
  throw InputError(fmt::format("TAPER_SIMD = \"{}\" is not one that this processor has: {}",
                               excerpt(name), names));
}

std::atomic<Simd>& process_level() {
  static std::atomic<Simd> level = [] {
    const char* name = std::getenv("TAPER_SIMD");
    return name == nullptr || *name == '\0' ? available_simd().back() : available_by_name(name);
  }();
  return level;
}

}  // namespace

std::string_view name_of(Simd level) {
  constexpr std::array<std::string_view, 3> names = {"portable", "avx2", "avx512"};
  return names.at(static_cast<std::size_t>(level));
}

const std::vector<Simd>& available_simd() {
  static const std::vector<Simd> levels = detect();
  return levels;
}

Simd current_simd() { return scoped_level != nullptr ? *scoped_level : process_level().load(); }

void set_simd(Simd level) { process_level() = available_by_name(name_of(level)); }

ScopedSimd::ScopedSimd(Simd level)
    : outer_(scoped_level), level_(available_by_name(name_of(level))) {
  scoped_level = &level_;
}

ScopedSimd::~ScopedSimd() { scoped_level = outer_; }

}  // namespace taper::impl
