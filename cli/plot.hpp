// Charts as self-contained SVG.
#pragma once

#include <string>
#include <vector>

namespace taper::cli {

// For the text of an XML or HTML element or attribute.
std::string escaped(std::string_view text);

struct Series {
  enum class Look { line, dashed, dots, bars };
  std::string name;
  Look look = Look::line;
  std::vector<std::pair<double, double>> points = {};
};

struct Plot {
  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<Series> series;

  std::string to_svg() const;
};

}  // namespace taper::cli
