// The JSON library converts a number that is no 64-bit integer to a float: it refuses one that is
// too large, and rewrites its point for the host's locale. So it gets a stand-in for each, and the
// digits come from here.
#pragma once

#include <string>
#include <string_view>

namespace taper {

// The fractions and long integers of a JSON text, in order.
class LongNumbers {
 public:
  explicit LongNumbers(std::string_view text) : rest_(text) {}

  // Empty at the end.
  std::string_view next();

 private:
  std::string_view rest_;
};

// The text with "0e0" and blanks in the place of each, so that an error keeps its position.
std::string with_stand_ins(std::string_view text);

}  // namespace taper
