// Unbounded integers and rationals, with every rounding toward −∞.
#pragma once

#include <boost/multiprecision/gmp.hpp>

#include "taper/base/bit_string.hpp"
#include "taper/base/number.hpp"

namespace taper::spec {

// GMP, since Boost 1.74's own integers shift some negative numbers wrongly. Expression templates
// are off, so `auto` cannot dangle.
using Integer =
    boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using Rational = boost::multiprecision::number<boost::multiprecision::gmp_rational,
                                               boost::multiprecision::et_off>;

Integer pow2(int exponent);
Rational rational_pow2(int exponent);  // The exponent may be negative.
Rational power(const Rational& base, int exponent);
Integer factorial(int n);
int bit_length(const Integer& value);
int ceil_log2(const Integer& value);
// For display only.
double approximate_log2(const Rational& value);

// Boost's `/` and `%` truncate toward zero; these do not.
Integer floor_div(const Integer& a, const Integer& b);
Integer mod(const Integer& a, const Integer& q);
Integer floor(const Rational& value);
Integer ceil(const Rational& value);
// ⌊value · 2^exponent⌋, for an exponent of either sign.
Integer floor_shift(const Integer& value, int exponent);

Integer from_words(std::span<const std::uint64_t> words);  // Low word first.
Integer to_integer(const Natural& value);
Integer to_integer(const BitString& bits);
Rational to_rational(const Ratio& value);
Natural to_natural(const Integer& value);
Ratio to_ratio(const Rational& value);
BitString to_bits(const Integer& value, std::size_t width);

}  // namespace taper::spec
