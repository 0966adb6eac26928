#include "taper/base/number.hpp"

#include <algorithm>
#include <bit>
#include <optional>

#include <fmt/format.h>

#include "taper/base/big.hpp"
#include "taper/base/error.hpp"

namespace taper {
namespace {

Big power_of_ten(std::size_t exponent) {
  Big power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, exponent);
  return power;
}

bool made_of(std::string_view text, std::string_view alphabet) {
  return !text.empty() && text.find_first_not_of(alphabet) == std::string_view::npos;
}

std::optional<Big> read_digits(std::string_view text) {
  if (!made_of(text, "0123456789")) {
    return std::nullopt;
  }
  return Big(std::string(text), 10);
}

std::optional<Big> read_integer(std::string_view text) {
  const bool hex = (text.starts_with("0x") || text.starts_with("0X")) &&
                   made_of(text.substr(2), "0123456789abcdefABCDEF");
  return hex ? Big(std::string(text.substr(2)), 16) : read_digits(text);
}

std::optional<Ratio> read_fraction(std::string_view text) {
  const auto slash = text.find('/');
  const auto numerator = read_integer(text.substr(0, slash));
  const auto denominator =
      slash == std::string_view::npos ? Big(1) : read_integer(text.substr(slash + 1));
  if (!numerator || !denominator || *denominator == 0) {
    return std::nullopt;
  }
  return Ratio(from_big(*numerator), from_big(*denominator));
}

std::optional<Ratio> read_decimal(std::string_view text, std::string_view name) {
  const auto mark = text.find_first_of("eE");
  std::string digits(text.substr(0, mark));
  std::size_t places = 0;
  if (const auto point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    places = digits.size() - point;
  }
  std::string_view exponent_text = mark == std::string_view::npos ? "0" : text.substr(mark + 1);
  const bool divides = exponent_text.starts_with('-');
  if (divides || exponent_text.starts_with('+')) {
    exponent_text.remove_prefix(1);
  }
  const auto mantissa = read_digits(digits);
  const auto exponent = read_digits(exponent_text);
  if (!mantissa || !exponent) {
    return std::nullopt;
  }
  const auto tens =
      from_big(*exponent).within(0, max_number_digits, fmt::format("the exponent of {}", name));
  return Ratio(from_big(*mantissa * power_of_ten(divides ? 0 : tens)),
               from_big(power_of_ten(places + (divides ? tens : 0))));
}

void check_length_and_sign(std::string_view text, std::string_view name) {
  if (text.size() > max_number_digits) {
    throw InputError(
        fmt::format("{} has {} characters; the limit is {}", name, text.size(), max_number_digits));
  }
  if (text.starts_with('-')) {
    throw InputError(fmt::format("{} = {} must not be negative (below 0)", name, excerpt(text)));
  }
}

}  // namespace

Natural::Natural(std::uint64_t value) {
  if (value != 0) {
    words_.push_back(value);
  }
}

Natural Natural::from_words(std::span<const std::uint64_t> low_first) {
  while (!low_first.empty() && low_first.back() == 0) {
    low_first = low_first.first(low_first.size() - 1);
  }
  Natural value;
  value.words_.assign(low_first.begin(), low_first.end());
  return value;
}

Natural Natural::power_of_two(std::size_t exponent) { return from_big(Big(1) << exponent); }

Natural Natural::parse(std::string_view text, std::string_view name) {
  check_length_and_sign(text, name);
  const auto value = read_integer(text);
  if (!value) {
    throw InputError(
        fmt::format("{} = \"{}\" is not an integer in decimal or 0x hex", name, excerpt(text)));
  }
  return from_big(*value);
}

std::size_t Natural::bit_length() const {
  return words_.empty() ? 0 : 64 * (words_.size() - 1) + std::bit_width(words_.back());
}

std::string Natural::to_string() const { return to_big(*this).get_str(); }

std::uint64_t Natural::within(std::uint64_t least, std::uint64_t most,
                              std::string_view name) const {
  if (*this < least) {
    throw InputError(fmt::format("{} = {} is below the limit {}", name, to_string(), least));
  }
  if (*this > most) {
    throw InputError(
        fmt::format("{} = {} is above the limit {}", name, excerpt(to_string()), most));
  }
  return word(0);
}

std::strong_ordering Natural::operator<=>(const Natural& other) const {
  if (words_.size() != other.words_.size()) {
    return words_.size() <=> other.words_.size();
  }
  return std::lexicographical_compare_three_way(words_.rbegin(), words_.rend(),
                                                other.words_.rbegin(), other.words_.rend());
}

Ratio::Ratio(const Natural& numerator, const Natural& denominator) {
  if (denominator == 0) {
    throw InputError("a fraction has the denominator 0");
  }
  const Big common = gcd(to_big(numerator), to_big(denominator));
  numerator_ = from_big(to_big(numerator) / common);
  denominator_ = from_big(to_big(denominator) / common);
}

Ratio Ratio::parse(std::string_view text, std::string_view name) {
  check_length_and_sign(text, name);
  auto value = read_fraction(text);
  if (!value) {
    value = read_decimal(text, name);
  }
  if (!value) {
    throw InputError(fmt::format(
        "{} = \"{}\" is not a finite decimal (3.2, 1e6) or fraction (16/5)", name, excerpt(text)));
  }
  return *value;
}

Natural Ratio::scaled(std::size_t bits) const {
  return from_big((to_big(numerator_) << bits) / to_big(denominator_));
}

std::string Ratio::to_string() const {
  constexpr std::size_t most_places = 12;
  for (std::size_t places = 0; places <= most_places; ++places) {
    if (power_of_ten(places) % to_big(denominator_) == 0) {
      const Big digits = to_big(numerator_) * power_of_ten(places) / to_big(denominator_);
      std::string text = fmt::format("{:0>{}}", digits.get_str(), places + 1);
      return places == 0 ? text : text.insert(text.size() - places, 1, '.');
    }
  }
  return numerator_.to_string() + "/" + denominator_.to_string();
}

std::strong_ordering Ratio::operator<=>(const Ratio& other) const {
  const Big left = to_big(numerator_) * to_big(other.denominator_);
  const Big right = to_big(other.numerator_) * to_big(denominator_);
  return cmp(left, right) <=> 0;
}

}  // namespace taper
