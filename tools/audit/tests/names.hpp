// The audit's tests, as its reports name them.
#pragma once

namespace taper::props::test_name {

inline constexpr const char* fit = "fit";
inline constexpr const char* mean = "mean";
inline constexpr const char* variance = "variance";
inline constexpr const char* kurtosis = "kurtosis";
inline constexpr const char* symmetry = "symmetry";
inline constexpr const char* tails = "tails";
inline constexpr const char* low_bits = "low bits";
inline constexpr const char* serial_correlation = "serial correlation";

}  // namespace taper::props::test_name
