// Figures that a check or a command measured, ready to be drawn.
#pragma once

#include <string>
#include <vector>

namespace taper {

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
};

}  // namespace taper
