// Wrong `unsat` answers on nonlinear reals have been reported against Z3, and an axiom could be
// mistyped. So a lemma over numbers is also evaluated at random points.
#include <algorithm>
#include <random>

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/proofs/solver/evaluator.hpp"
#include "taper/proofs/solver/proof.hpp"

namespace taper::proofs {
namespace {

using spec::Rational;

// In [0, 1]; often at an end or very near one, where bounds are tight.
Rational draw_fraction(std::mt19937_64& random) {
  const Rational uniform = Rational(random() % 1025) / 1024;
  const Rational small = uniform * spec::rational_pow2(-static_cast<int>(random() % 24));
  const std::array<Rational, 7> choices = {0, 1, small, 1 - small, uniform, uniform, uniform};
  return choices.at(random() % choices.size());
}

class Points {
 public:
  Points(const Lemma& lemma, const std::vector<Lemma::Variable>& witnesses)
      : lemma_(&lemma), variables_(lemma.variables()) {
    variables_.insert(variables_.end(), witnesses.begin(), witnesses.end());
  }

  // Moves to a point that meets the hypotheses, unless the draws run out.
  bool next() {
    constexpr int most_draws = 20'000;
    while (draws_++ < most_draws) {
      point_ = {};
      text_.clear();
      if (std::ranges::all_of(variables_, [&](const auto& variable) { return draw(variable); }) &&
          std::ranges::all_of(lemma_->hypotheses(), [&](const Formula& given) {
            return point_.is_true(given.formula);
          })) {
        return true;
      }
    }
    return false;
  }

  bool refutes(const expr& formula) { return point_.is_false(formula); }
  const std::string& text() const { return text_; }

 private:
  bool draw(const Lemma::Variable& variable) {
    constexpr int open_width = 16;  // Stands in for a missing end.
    const auto& [symbol, least, most, drawn_as, is_witness] = variable;
    const expr low = least.value_or(most.value_or(lemma_->number(open_width / 2)) - open_width);
    const expr inside = low + draw_fraction(random_) * (most.value_or(low + open_width) - low);
    z3::expr_vector own(symbol.ctx());
    z3::expr_vector drawn(symbol.ctx());
    own.push_back(symbol);
    drawn.push_back(symbol.is_int() ? floor_of(inside) : inside);
    const Evaluator::Value value = point_(drawn_as.value_or(symbol).substitute(own, drawn));
    if (value) {
      point_.set(symbol, value->lo);
      text_ += fmt::format("\n  {} = {}", symbol.to_string(), excerpt(value->lo.str()));
    }
    return value.has_value();
  }

  const Lemma* lemma_;
  std::vector<Lemma::Variable> variables_;
  std::mt19937_64 random_{1};
  int draws_ = 0;
  Evaluator point_;
  std::string text_;
};

bool is_over_numbers(const Lemma& lemma) {
  return lemma.variables().size() == lemma.declarations().size();
}

}  // namespace

Outcome spot_check(const Proof& proof, int wanted) {
  const Lemma& lemma = proof.lemma();
  if (const auto& own = lemma.evaluation()) {
    return own->at_points(wanted);
  }
  if (!is_over_numbers(lemma)) {
    return {true, ""};
  }
  std::vector<Formula> claimed = lemma.conclusions();
  for (const Proof::Instance& instance : proof.instances()) {
    if (instance.is_axiom) {
      claimed.push_back(
          {z3::implies(instance.conditions, instance.conclusions), "the axiom " + instance.source});
    }
  }
  const int count = lemma.variables().empty() ? 1 : wanted;
  Points points(lemma, proof.witnesses());
  int met = 0;
  for (; met < count && points.next(); ++met) {
    for (const auto& [formula, comment] : claimed) {
      if (points.refutes(formula)) {
        return {false, fmt::format("\"{}\" is false at{}", comment, points.text())};
      }
    }
  }
  return {
      met == count,
      fmt::format("evaluated at {} random point{} within the hypotheses", met, met == 1 ? "" : "s"),
      met != count};
}

std::optional<bool> is_false_somewhere(const Lemma& lemma) {
  if (!is_over_numbers(lemma)) {
    return std::nullopt;
  }
  constexpr int most_points = 200;
  Points points(lemma, {});
  for (int met = 0; met < most_points && points.next(); ++met) {
    if (std::ranges::any_of(lemma.conclusions(),
                            [&](const Formula& goal) { return points.refutes(goal.formula); })) {
      return true;
    }
  }
  return false;
}

}  // namespace taper::proofs
