// Samples in text: one a line, a column of a table, one long row, or a JSON array. The first lines
// are read ahead, and their commonest layout tells the data from a title or a header.
#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "taper/base/error.hpp"
#include "taper/tools/audit/read/cells.hpp"
#include "taper/tools/audit/read/file.hpp"
#include "taper/tools/audit/read/pieces.hpp"

namespace taper::tools {
namespace {

constexpr std::size_t lines_read_ahead = 64;
constexpr std::size_t most_columns = 64;  // A wider row is a list of samples.

struct Layout {
  char delimiter = ' ';
  std::vector<bool> numeric;  // For each cell, up to one past `most_columns`.

  explicit Layout(std::string_view line) : delimiter(delimiter_of(line)) {
    for (const std::string& cell : cells_of(line, delimiter)) {
      if (numeric.size() <= most_columns) {
        numeric.push_back(looks_numeric(cell));
      }
    }
  }
  auto operator<=>(const Layout&) const = default;
};

class TextSamples {
 public:
  TextSamples(ByteReader& bytes, SampleSink sink) : reader_(bytes), sink_(std::move(sink)) {
    for (Piece piece; ahead_.size() < lines_read_ahead && reader_.next(piece);) {
      ahead_.push_back(piece);
    }
  }

  std::string read(const std::optional<std::string>& column) {
    if (ahead_.empty()) {
      throw InputError("the file has no samples");
    }
    const char first = trimmed(ahead_.front().text).front();
    if (first == '{' || (first == '[' && column)) {
      throw InputError(fmt::format("line {}: of JSON, only a plain array of samples is read",
                                   ahead_.front().line));
    }
    return first == '[' ? read_json() : read_table(column);
  }

 private:
  template <class Visit>
  void for_each_piece(std::size_t first, const Visit& visit) {
    std::for_each(ahead_.begin() + static_cast<std::ptrdiff_t>(first), ahead_.end(), visit);
    for (Piece piece; reader_.next(piece);) {
      visit(piece);
    }
  }

  void read_all_cells(std::string_view text, char delimiter, std::uint64_t line) {
    for (const std::string& cell : cells_of(text, delimiter)) {
      sink_(sample_of(cell, line), line);
    }
  }

  std::string read_json() {
    std::int64_t depth = 0;
    for_each_piece(0, [&](Piece piece) {
      for (char& c : piece.text) {
        depth += (c == '[' ? 1 : 0) - (c == ']' ? 1 : 0);
        if (depth < 0) {
          throw InputError(fmt::format("line {}: a ] closes nothing", piece.line));
        }
        c = std::string_view("[],\t").find(c) == std::string_view::npos ? c : ' ';
      }
      read_all_cells(piece.text, ' ', piece.line);
    });
    if (depth != 0) {
      throw InputError("the JSON array is not closed, so the file may be cut short");
    }
    return "a JSON array";
  }

  Layout commonest_layout() const {
    std::map<Layout, std::size_t> seen;
    std::optional<Layout> best;
    for (const Piece& piece : ahead_) {
      const Layout layout(piece.text);
      if (std::ranges::count(layout.numeric, true) == 0) {
        continue;
      }
      const std::size_t times = ++seen[layout];
      if (!best || times >= seen[*best]) {
        best = layout;
      }
    }
    if (!best) {
      throw InputError(fmt::format("line {}: \"{}\" is not a number, nor is any line near it",
                                   ahead_.back().line, excerpt(ahead_.back().text)));
    }
    return *best;
  }

  static std::size_t chosen_column(const Layout& layout, const std::vector<std::string>& header,
                                   const std::optional<std::string>& column, std::uint64_t line) {
    const std::string names =
        header.empty() ? "" : excerpt(fmt::format(" ({})", fmt::join(header, ", ")), 200);
    if (!column) {
      if (std::ranges::count(layout.numeric, true) > 1) {
        throw InputError(fmt::format(
            "line {} has {} columns{}; choose one with --column, or give --column all{}", line,
            layout.numeric.size(), names,
            layout.delimiter == ',' ? ". A comma inside a number cannot be read" : ""));
      }
      return std::ranges::find(layout.numeric, true) - layout.numeric.begin();
    }
    if (const auto named = std::ranges::count(header, *column);
        named == 1 && !looks_numeric(*column)) {
      return std::ranges::find(header, *column) - header.begin();
    }
    if (const std::string wanted = lower_case(*column);
        std::ranges::count(header, wanted, lower_case) == 1 && !looks_numeric(wanted)) {
      return std::ranges::find(header, wanted, lower_case) - header.begin();
    }
    if (column->empty() || column->find_first_not_of("0123456789") != std::string::npos) {
      throw InputError(
          fmt::format("the header{} does not have one column \"{}\"", names, excerpt(*column)));
    }
    return Natural::parse(*column, "column")
               .within(1, std::min(layout.numeric.size(), most_columns), "column") -
           1;
  }

  // The data starts at the first line that has numbers wherever most lines have them. A header of
  // numbers shows by its empty first cell.
  std::size_t first_data_line(const Layout& layout) const {
    const auto is_data = [&](const Piece& piece) {
      const auto cells = cells_of(piece.text, layout.delimiter);
      if (cells.empty() || (cells.front().empty() && layout.numeric.front())) {
        return false;
      }
      for (std::size_t i = 0; i < std::min(cells.size(), layout.numeric.size()); ++i) {
        if (layout.numeric[i] && !looks_numeric(cells[i])) {
          return false;
        }
      }
      return std::ranges::any_of(cells, looks_numeric);
    };
    return std::ranges::find_if(ahead_, is_data) - ahead_.begin();
  }

  // Of the lines before `data`, the last that names the column; or else the last with no number; or
  // else the last of all.
  std::size_t header_line(const Layout& layout, std::size_t data, const std::string& column) const {
    std::optional<std::size_t> naming;
    std::optional<std::size_t> wordy;
    const bool is_name = !column.empty() && !looks_numeric(column);
    for (std::size_t i = 0; i < data; ++i) {
      const auto cells = cells_of(ahead_[i].text, layout.delimiter);
      if (is_name && std::ranges::count(cells, lower_case(column), lower_case) > 0) {
        naming = i;
      }
      if (std::ranges::none_of(cells, looks_numeric)) {
        wordy = i;
      }
    }
    return naming.value_or(wordy.value_or(data - 1));
  }

  static bool is_damaged_row(const Layout& layout, const Piece& piece) {
    const auto cells = cells_of(piece.text, layout.delimiter);
    return cells.size() == layout.numeric.size() && !cells.front().empty() &&
           std::ranges::any_of(cells, looks_numeric);
  }

  // What stands before the data.
  struct Preamble {
    std::size_t lines = 0;
    std::vector<std::string> header = {};
  };
  Preamble preamble(const Layout& layout, const std::string& column) const {
    std::size_t data = std::min(first_data_line(layout), ahead_.size() - 1);
    if (data == 0) {
      return {};
    }
    const std::size_t header = header_line(layout, data, column);
    // A full row with a number in it, below the header, is damaged data and must not be skipped.
    while (data > header + 1 && is_damaged_row(layout, ahead_[data - 1])) {
      --data;
    }
    const bool has_one_column = layout.numeric.size() == 1;
    return {data, cells_of(ahead_[header].text, has_one_column ? '\n' : layout.delimiter)};
  }

  std::string read_table(const std::optional<std::string>& column) {
    const Layout layout = commonest_layout();
    const auto [first, header] = preamble(layout, column.value_or(""));
    const std::string skipped =
        first == 0 ? ""
                   : fmt::format(", after a header that ends on line {}", ahead_[first - 1].line);
    if (column == "all" || (layout.numeric.size() > most_columns && !column)) {
      for_each_piece(first, [&](const Piece& piece) {
        read_all_cells(piece.text, layout.delimiter, piece.line);
      });
      return "rows of samples" + skipped;
    }
    const std::size_t chosen = chosen_column(layout, header, column, ahead_[first].line);
    const std::size_t width = layout.numeric.size() > most_columns
                                  ? longest_piece
                                  : std::max(layout.numeric.size(), header.size());
    for_each_piece(first, [&](const Piece& piece) {
      const auto cells = cells_of(piece.text, layout.delimiter);
      if (cells.size() <= chosen || cells.size() > width) {
        throw InputError(
            fmt::format("line {}: \"{}\" has {} columns, and the lines before it have {}",
                        piece.line, excerpt(piece.text), cells.size(), layout.numeric.size()));
      }
      if (chosen > 0 && layout.numeric.front() && !looks_numeric(cells.front())) {
        throw InputError(
            fmt::format("line {}: \"{}\" does not start with a number, as the lines before it do; "
                        "remove a row of totals",
                        piece.line, excerpt(piece.text)));
      }
      sink_(sample_of(cells[chosen], piece.line), piece.line);
    });
    return (width == 1 ? "one sample a line" : fmt::format("column {}", chosen + 1)) + skipped;
  }

  PieceReader reader_;
  SampleSink sink_;
  std::vector<Piece> ahead_;
};

}  // namespace

std::string read_text_samples(ByteReader& bytes, const std::optional<std::string>& column,
                              const SampleSink& sink) {
  return TextSamples(bytes, sink).read(column);
}

}  // namespace taper::tools
