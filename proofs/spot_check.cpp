// Wrong `unsat` answers on nonlinear reals have been reported against Z3, so a lemma over numbers
// is also evaluated at random points, which takes only Z3's rational arithmetic.
#include <random>

#include <fmt/core.h>

#include "taper/proofs/lemma.hpp"

namespace taper::proofs {
namespace {

using spec::Rational;

// In [0, 1]; often at an end or very near one, where bounds are tight.
Rational draw_fraction(std::mt19937_64& random) {
  const Rational uniform = Rational(random() % 1000) / 999;
  const Rational small = uniform * spec::rational_pow2(-static_cast<int>(random() % 24));
  const std::array<Rational, 7> choices = {0, 1, small, 1 - small, uniform, uniform, uniform};
  return choices.at(random() % choices.size());
}

z3::model draw_point(const Lemma& lemma, std::mt19937_64& random) {
  constexpr int open_width = 16;  // Stands in for a missing end.
  z3::model point(lemma.context());
  for (const auto& [symbol, least, most] : lemma.variables()) {
    const expr low = least.value_or(most.value_or(lemma.number(open_width / 2)) - open_width);
    const expr value =
        low + lemma.number(draw_fraction(random)) * (most.value_or(low + open_width) - low);
    expr number = point.eval(symbol.is_int() ? floor_of(value) : value);
    z3::func_decl declaration = symbol.decl();
    point.add_const_interp(declaration, number);
  }
  return point;
}

const Lemma::Formula* first_false(const std::vector<Lemma::Formula>& formulas,
                                  const z3::model& point) {
  const auto found = std::ranges::find_if(
      formulas, [&](const auto& f) { return !point.eval(f.formula).is_true(); });
  return found == formulas.end() ? nullptr : &*found;
}

}  // namespace

Outcome spot_check(const Lemma& lemma, int wanted) {
  if (lemma.variables().empty() || lemma.variables().size() != lemma.declarations().size()) {
    return {true, ""};
  }
  constexpr int most_draws = 20'000;
  std::mt19937_64 random(1);
  int met = 0;
  for (int draw = 0; draw < most_draws && met < wanted; ++draw) {
    const z3::model point = draw_point(lemma, random);
    if (first_false(lemma.premises(), point) != nullptr) {
      continue;
    }
    ++met;
    if (const auto* broken = first_false(lemma.conclusions(), point)) {
      return {false, fmt::format("\"{}\" is false at {}", broken->comment, point.to_string())};
    }
  }
  return {met == wanted,
          fmt::format("true at {} random rational points that meet the premises", met)};
}

}  // namespace taper::proofs
