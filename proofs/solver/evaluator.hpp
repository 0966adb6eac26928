// The value of a term at a point, with ln, cos and the rest as they really are. No solver is asked.
#pragma once

#include <optional>
#include <unordered_map>

#include "taper/proofs/solver/functions.hpp"

namespace taper::proofs {

class Evaluator {
 public:
  // Absent where the term has no value, as x/0. A truth is 1 or 0, or [0, 1] if it is too close to
  // call.
  using Value = std::optional<spec::Interval>;

  void set(const expr& symbol, const spec::Rational& value);
  Value operator()(const expr& term);

  bool is_true(const expr& formula);
  bool is_false(const expr& formula) { return is_true(!formula); }

 private:
  Value compute(const expr& term);

  // The term keeps its id from being used again.
  std::unordered_map<unsigned, std::pair<expr, Value>> known_;
};

}  // namespace taper::proofs
