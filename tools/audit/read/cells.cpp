#include "taper/tools/audit/read/cells.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/tools/audit/read/file.hpp"

namespace taper::tools {
namespace {

// Without blanks, and with a typographer's minus made plain.
std::string cleaned(std::string cell) {
  for (const auto& [from, to] :
       {std::pair<std::string_view, const char*>{"\u00a0", " "}, {"\u2212", "-"}}) {
    for (std::size_t at = 0; (at = cell.find(from, at)) != std::string::npos;) {
      cell.replace(at, from.size(), to);
    }
  }
  return std::string(trimmed(cell));
}

}  // namespace

std::vector<std::string> cells_of(std::string_view line, char delimiter) {
  std::vector<std::string> cells(1);
  bool quoted = false;
  for (const char c : line) {
    if (c == '"') {
      quoted = !quoted;
    } else if (quoted || c != delimiter) {
      cells.back() += c;
    } else if (delimiter != ' ' || !cells.back().empty()) {
      cells.emplace_back();
    }
  }
  for (std::string& cell : cells) {
    cell = cleaned(std::move(cell));
  }
  while (!cells.empty() && cells.back().empty()) {
    cells.pop_back();
  }
  return cells;
}

char delimiter_of(std::string_view line) {
  for (const char delimiter : {'\t', ';', ',', '|'}) {
    if (line.find(delimiter) != std::string_view::npos &&
        cells_of(line, delimiter) != cells_of(line, '\n')) {
      return delimiter;
    }
  }
  return ' ';
}

std::string lower_case(std::string text) {
  std::ranges::transform(text, text.begin(), [](unsigned char c) { return std::tolower(c); });
  return text;
}

bool looks_numeric(std::string cell) {
  cell = lower_case(std::move(cell));
  cell.erase(0, cell.starts_with('-') || cell.starts_with('+') ? 1 : 0);
  const std::string_view mantissa = std::string_view(cell).substr(0, cell.find('e'));
  return cell == "nan" || cell == "inf" ||
         (mantissa.find_first_of("0123456789") != std::string::npos &&
          mantissa.find_first_not_of("0123456789.,") == std::string::npos &&
          cell.find_first_not_of("0123456789+-", mantissa.size() + 1) == std::string::npos);
}

Int128 sample_of(std::string cell, std::uint64_t line) {
  std::int64_t plain = 0;
  if (const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), plain);
      error == std::errc() && end == cell.data() + cell.size()) {
    return plain;
  }
  const std::string shown = fmt::format("line {}: \"{}\"", line, excerpt(cell));
  if (!looks_numeric(cell) || cell.find_first_of("nN") != std::string::npos) {
    throw InputError(shown + " is not a number");
  }
  if (const std::size_t comma = cell.find(','); comma != std::string::npos) {
    if (cell.size() - comma == 4 || cell.find_first_of(",.", comma + 1) != std::string::npos) {
      throw InputError(shown +
                       " may have a decimal comma or a thousands separator; save it without");
    }
    cell[comma] = '.';
  }
  const bool negative = cell.starts_with('-');
  const Ratio value = with_context(shown, [&] {
    return Ratio::parse(cell.substr(negative || cell.starts_with('+') ? 1 : 0), "it");
  });
  if (value.denominator() != 1 || value.numerator().bit_length() > max_sample_bits) {
    throw InputError(fmt::format("{} is not an integer below 2^{}; the audit is of rounded samples",
                                 shown, max_sample_bits));
  }
  return static_cast<Int128>(value.numerator().low_128_bits()) * (negative ? -1 : 1);
}

}  // namespace taper::tools
