#include "taper/base/json_numbers.hpp"

#include <algorithm>

namespace taper {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

// The length of the string or comment at the start, or 1.
std::size_t skipped_length(std::string_view text) {
  if (text.starts_with('"')) {
    std::size_t end = 1;
    while (end < text.size() && text[end] != '"') {
      end += text[end] == '\\' ? 2 : 1;
    }
    return end + 1;
  }
  if (text.starts_with("/*")) {
    return std::min(text.find("*/", 2), text.size()) + 2;
  }
  return text.starts_with("//") ? text.find_first_of("\r\n") : 1;
}

// Whether the token is a number by RFC 8259, and has a fraction, an exponent or over 18 digits.
bool is_long_number(std::string_view token) {
  const auto take = [&](std::string_view any_of, std::size_t most) {
    const std::size_t count = std::min({token.find_first_not_of(any_of), token.size(), most});
    token.remove_prefix(count);
    return count;
  };
  const auto take_digits = [&] { return take(decimal_digits, token.size()); };
  take("-", 1);
  const std::size_t whole_digits = take("0", 1) == 1 ? 1 : take_digits();
  const bool is_long = whole_digits > 18 || !token.empty();
  if (whole_digits == 0 || (take(".", 1) == 1 && take_digits() == 0)) {
    return false;
  }
  if (take("eE", 1) == 1) {
    take("+-", 1);
    return take_digits() > 0 && token.empty();
  }
  return is_long && token.empty();
}

}  // namespace

std::string_view LongNumbers::next() {
  while (!rest_.empty()) {
    const bool starts_number =
        rest_.front() == '-' || (rest_.front() >= '0' && rest_.front() <= '9');
    const std::string_view token = rest_.substr(
        0, starts_number ? rest_.find_first_not_of("0123456789+-.eE") : skipped_length(rest_));
    rest_.remove_prefix(token.size());
    if (starts_number && is_long_number(token)) {
      return token;
    }
  }
  return {};
}

std::string with_stand_ins(std::string_view text) {
  std::string replaced(text);
  LongNumbers numbers(text);
  for (std::string_view number; !(number = numbers.next()).empty();) {
    const auto place = replaced.begin() + (number.data() - text.data());
    std::fill_n(place, number.size(), ' ');
    std::ranges::copy(std::string_view("0e0"), place);
  }
  return replaced;
}

}  // namespace taper
