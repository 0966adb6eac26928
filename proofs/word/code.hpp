// A call with its operands: its trace, the real code, and hard operands to try on both.
#pragma once

#include <functional>
#include <optional>
#include <random>

#include "taper/proofs/word/call.hpp"
#include "taper/proofs/word/number.hpp"
#include "taper/proofs/word/trace.hpp"
#include "taper/spec/real.hpp"

namespace taper::proofs::word {

struct Operand {
  std::string name;
  Layout layout;
  // Where operands are drawn from, if not the layout's whole range. It is no part of the statement.
  std::optional<spec::Interval> drawn = std::nullopt;
};

// A value for each operand, times 2^point.
using Point = std::vector<spec::Integer>;
using Words = std::vector<std::uint64_t>;

struct Code {
  Form form;
  Call call;
  std::vector<Operand> operands;
  // Changes a drawn point, to meet a hypothesis or to reach a rare carry.
  std::function<void(Point&, std::mt19937_64&)> steer = nullptr;

  Trace trace() const;
  // On the machine's words and instructions. Absent if this processor lacks them.
  std::optional<Words> run_real(const Words& words) const;

  // Long runs of ones and zeros, of any length, often next to an end of the range.
  Point draw(std::mt19937_64& random) const;
  Words words_of(const Point& point) const;
};

std::string_view name_of(Form form);
int limb_bits_of(Form form);

}  // namespace taper::proofs::word
