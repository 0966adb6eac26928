#include "taper/proofs/word/trial.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace taper::proofs::word {
namespace {

expr numeral_like(const expr& term, std::uint64_t word) {
  return term.is_bv() ? term.ctx().bv_val(word, term.get_sort().bv_size())
                      : term.ctx().int_val(word);
}

}  // namespace

z3::model Trial::model_at(const Words& operands, const Words& words) const {
  z3::model model(*context);
  const auto set = [&](const expr& symbol, std::uint64_t word) {
    z3::func_decl declaration = symbol.decl();
    expr value = numeral_like(symbol, word);
    model.add_const_interp(declaration, value);
  };
  for (const auto& [symbol, word, low] : variables) {
    set(symbol, operands[word] >> low);
  }
  for (std::size_t i = 0; i < words.size(); ++i) {
    set(results[i], words[i]);
  }
  return model;
}

bool Trial::is_allowed(const Words& operands) const {
  return model_at(operands).eval(conjunction(*context, hypotheses), true).is_true();
}

expr Trial::is_at(const Words& operands) const {
  std::vector<expr> each;
  each.reserve(variables.size());
  for (const auto& [symbol, word, low] : variables) {
    each.push_back(symbol == numeral_like(symbol, operands[word] >> low));
  }
  return conjunction(*context, each);
}

Words Trial::draw(std::mt19937_64& random) const {
  constexpr int most_draws = 1000;
  for (int draws = 0; draws < most_draws; ++draws) {
    Words operands = code.words_of(code.draw(random));
    if (is_allowed(operands)) {
      return operands;
    }
  }
  throw std::logic_error("no drawn operands meet the hypotheses");
}

std::optional<std::string> Trial::broken_part(const Words& operands, const Words& words) const {
  const z3::model model = model_at(operands, words);
  for (const auto& [formula, comment] : meaning) {
    if (!model.eval(formula, true).is_true()) {
      return comment;
    }
  }
  return std::nullopt;
}

std::string Trial::shown(const Words& operands) const {
  std::string text;
  auto word = operands.begin();
  for (const Operand& operand : code.operands) {
    const auto end = word + operand.layout.words();
    text += fmt::format("\n  {} = {{{:#x}}}", operand.name, fmt::join(word, end, ", "));
    word = end;
  }
  return text;
}

Outcome Trial::compare(const std::vector<expr>& terms, const expr& stated, int points) const {
  std::mt19937_64 random(1);
  bool ran_real = false;
  for (int point = 0; point < points; ++point) {
    const Words operands = draw(random);
    Words words = trace.run(operands);
    const std::optional<Words> real = code.run_real(operands);
    ran_real = real.has_value();
    if (real.value_or(words) != words) {
      return {false, "the trace and the real code differ at" + shown(operands)};
    }
    std::vector<expr> agree = {stated};
    for (std::size_t i = 0; i < terms.size(); ++i) {
      agree.push_back(terms[i] == results[i]);
    }
    if (const auto part = broken_part(operands, words)) {
      return {false, fmt::format("\"{}\" is false at{}", *part, shown(operands))};
    }
    if (!model_at(operands, words).eval(conjunction(*context, agree), true).is_true()) {
      return {false, "the trace and its terms differ at" + shown(operands)};
    }
    const std::size_t flipped = random() % words.size();
    words[flipped] ^= std::uint64_t{1} << (random() % 64);
    if (model_at(operands, words).eval(stated, true).is_true() ==
        broken_part(operands, words).has_value()) {
      return {false, "the statement changed its meaning on the way to Z3, at" + shown(operands)};
    }
  }
  return {true, fmt::format("the terms agree with {} on {} hard operands",
                            ran_real ? "the real code" : "the trace", points)};
}

expr Trial::break_trace(NodeId first) {
  constexpr int points = 12;
  std::mt19937_64 random(1);
  std::vector<std::pair<Words, Words>> runs;
  while (runs.size() < points) {
    const Words operands = draw(random);
    runs.emplace_back(operands, trace.run(operands));
  }
  bool only_copies = true;
  const auto where_wrong = [&](const Trace& broken) -> std::optional<expr> {
    for (const auto& [operands, right] : runs) {
      const Words wrong = broken.run(operands);
      only_copies = only_copies && wrong == right;
      if (wrong != right && broken_part(operands, wrong)) {
        trace = broken;
        return is_at(operands);
      }
    }
    return std::nullopt;
  };
  for (NodeId node = trace.size() - 1; node > first; --node) {
    // The proof names the products, so they stay.
    if (const Kind kind = trace[node].kind;
        kind == Kind::constant || kind == Kind::input || kind == Kind::mul) {
      continue;
    }
    Trace broken = trace;
    broken.leave_out(node);
    if (const std::optional<expr> point = where_wrong(broken)) {
      return *point;
    }
  }
  // At some κ a conversion has nothing to do, and then loses its result.
  Trace broken = trace;
  std::ranges::fill(broken.outputs, 0);
  if (const std::optional<expr> point = only_copies ? where_wrong(broken) : std::nullopt) {
    return *point;
  }
  throw std::logic_error("the meaning holds whichever operation is left out");
}

std::string Trial::replay(const z3::model& model) const {
  constexpr int most_points = 500;
  Words operands(trace.inputs.size());
  for (const auto& [symbol, word, low] : variables) {
    const expr in_script =
        symbol.is_bv() ? symbol : context->real_const(symbol.to_string().c_str());
    operands[word] = spec::floor(value_of(model.eval(in_script, true))).convert_to<std::uint64_t>()
                     << low;
  }
  const std::string of_model = shown(operands);
  std::mt19937_64 random(1);
  for (int point = 0; point < most_points; ++point, operands = draw(random)) {
    const std::optional<Words> real = code.run_real(operands);
    const Words words = real ? *real : trace.run(operands);
    if (const auto part = broken_part(operands, words); part && is_allowed(operands)) {
      return fmt::format(
          ". A counterexample, low words first:{}\n  Replayed on {}, it gives {{{:#x}}}, and "
          "\"{}\" is false.",
          shown(operands),
          real ? "the real code" : "the trace, as this processor lacks the instructions",
          fmt::join(words, ", "), *part);
    }
  }
  return fmt::format(
      ". Its operands, low words first:{}\n  Replayed, the code is right on these and on {} hard "
      "ones. Z3's model may give a product or a carry a value that it does not have.",
      of_model, most_points - 1);
}

}  // namespace taper::proofs::word
