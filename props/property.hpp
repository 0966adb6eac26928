// Declaring and running checks.
#pragma once

#include <utility>

#include "taper/base/check.hpp"

namespace taper::props {

// Draws its case with the `draw_` functions and calls `require`.
using Property = std::function<void()>;

// Runs that many generated cases; a failure is shrunk. RapidCheck keeps global state, so calls from
// several threads take turns.
Outcome run_property(const Property& property, int cases, std::uint64_t seed);

// Ends the case, or the check, as a failure.
[[noreturn]] void fail(const std::string& message);

template <class Describe>
void require(bool condition, const Describe& describe) {
  if (!condition) {
    fail(describe());
  }
}

// What a sweep ran or measured.
struct Finding {
  Finding(std::string words, std::optional<Plot> figures = std::nullopt)
      : text(std::move(words)), plot(std::move(figures)) {}
  Finding(const char* words) : text(words) {}

  std::string text;
  std::optional<Plot> plot;
};

// Does its own looping, and calls `require`.
using Sweep = std::function<Finding()>;
Outcome run_sweep(const Sweep& sweep);

class CheckList {
 public:
  explicit CheckList(const CheckOptions& options) : options_(options) {}

  const CheckOptions& options() const { return options_; }
  // `cases` grows twentyfold in a deep run.
  void property(std::string id, std::string statement, std::string parameters, int cases,
                Property property);
  // Passes if a `require` of the property fails: the property with a hypothesis taken away.
  void control(std::string id, std::string statement, std::string parameters, int cases,
               Property property);
  void exhaustive(std::string id, std::string statement, std::string parameters, Sweep sweep);
  void measured(std::string id, std::string statement, std::string parameters, Sweep sweep);
  std::vector<Check> take() { return std::move(checks_); }

 private:
  CheckOptions options_;
  std::vector<Check> checks_;
};

}  // namespace taper::props
