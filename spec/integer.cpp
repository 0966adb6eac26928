#include "taper/spec/integer.hpp"

#include <cmath>
#include <span>
#include <stdexcept>
#include <vector>

namespace taper::spec {
namespace {

std::vector<std::uint64_t> to_words(const Integer& value, std::size_t width) {
  if (value < 0 || static_cast<std::size_t>(bit_length(value)) > width) {
    throw std::out_of_range(value.str() + " is no unsigned integer of " + std::to_string(width) +
                            " bits");
  }
  std::vector<std::uint64_t> words(ceil_div(width, 64));
  if (value != 0) {
    mpz_export(words.data(), nullptr, -1, sizeof(std::uint64_t), 0, 0, value.backend().data());
  }
  return words;
}

double approximate_log2(const Integer& value) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, value.backend().data());
  return std::log2(mantissa) + static_cast<double>(exponent);
}

}  // namespace

Integer pow2(int exponent) { return Integer(1) << exponent; }

Rational rational_pow2(int exponent) {
  return exponent >= 0 ? Rational(pow2(exponent)) : 1 / Rational(pow2(-exponent));
}

Rational power(const Rational& base, int exponent) {
  const auto times = static_cast<unsigned>(exponent);
  return Rational(pow(Integer(numerator(base)), times)) / pow(Integer(denominator(base)), times);
}

Integer factorial(int n) {
  Integer product;
  mpz_fac_ui(product.backend().data(), n);
  return product;
}

int bit_length(const Integer& value) {
  return value == 0 ? 0 : static_cast<int>(mpz_sizeinbase(value.backend().data(), 2));
}

int ceil_log2(const Integer& value) { return bit_length(value - 1); }

double approximate_log2(const Rational& value) {
  return approximate_log2(Integer(numerator(value))) -
         approximate_log2(Integer(denominator(value)));
}

Integer floor_div(const Integer& a, const Integer& b) {
  if (b == 0) {
    throw std::domain_error("division by zero");
  }
  Integer quotient;
  mpz_fdiv_q(quotient.backend().data(), a.backend().data(), b.backend().data());
  return quotient;
}

Integer mod(const Integer& a, const Integer& q) { return a - q * floor_div(a, q); }

Integer floor(const Rational& value) { return floor_div(numerator(value), denominator(value)); }

Integer ceil(const Rational& value) { return -floor(-value); }

Integer floor_shift(const Integer& value, int exponent) {
  if (exponent >= 0) {
    return value << exponent;
  }
  Integer quotient;
  mpz_fdiv_q_2exp(quotient.backend().data(), value.backend().data(), -exponent);
  return quotient;
}

Integer from_words(std::span<const std::uint64_t> words) {
  Integer value;
  mpz_import(value.backend().data(), words.size(), -1, sizeof(std::uint64_t), 0, 0, words.data());
  return value;
}

Integer to_integer(const Natural& value) { return from_words(value.words()); }

Integer to_integer(const BitString& bits) { return from_words(bits.words()); }

Rational to_rational(const Ratio& value) {
  return Rational(to_integer(value.numerator())) / to_integer(value.denominator());
}

Natural to_natural(const Integer& value) {
  return Natural::from_words(to_words(value, bit_length(value)));
}

Ratio to_ratio(const Rational& value) {
  return {to_natural(numerator(value)), to_natural(denominator(value))};
}

BitString to_bits(const Integer& value, std::size_t width) {
  return BitString::from_words(to_words(value, width), width);
}

}  // namespace taper::spec
