#include "taper/proofs/word/word_lemma.hpp"

#include <fmt/format.h>

namespace taper::proofs::word {

void WordLemma::declare(
    const std::function<expr(const std::string&, std::size_t, int, int)>& word_of) {
  std::size_t place = 0;
  for (const Operand& operand : trial_->code.operands) {
    std::vector<expr> words;
    for (int word = 0; word < operand.layout.words(); ++word, ++place) {
      words.push_back(word_of(variable_name(operand, word), place, operand.layout.low(word),
                              operand.layout.high(word)));
    }
    operands_.try_emplace(operand.name, operand.layout, words);
  }
}

void WordLemma::state(const Meaning& meaning, const z3::sort& sort, NodeId last_kept) {
  std::vector<expr> integers;
  while (integers.size() < trial_->trace.outputs.size()) {
    const expr& word = trial_->results.emplace_back(
        sort.ctx().constant(fmt::format("result {}", integers.size()).c_str(), sort));
    integers.push_back(sort.is_bv() ? z3::bv2int(word, false) : word);
  }
  Results results(integers);
  trial_->meaning = meaning(results);
  if (lemma_->broken()) {
    lemma_->given(trial_->break_trace(last_kept));
  }
}

void WordLemma::conclude_of(const std::vector<expr>& terms,
                            const std::function<expr(const expr&)>& stated) {
  z3::expr_vector stand_ins(lemma_->context());
  z3::expr_vector values(lemma_->context());
  for (std::size_t i = 0; i < terms.size(); ++i) {
    stand_ins.push_back(trial_->results[i]);
    values.push_back(terms[i]);
  }
  std::vector<expr> parts;
  for (const auto& [formula, comment] : trial_->meaning) {
    lemma_->conclude(parts.emplace_back(stated(formula)).substitute(stand_ins, values), comment);
  }
  const expr whole = conjunction(lemma_->context(), parts);
  lemma_->evaluate_by(
      {.at_points = [=,
                     trial = trial_](int points) { return trial->compare(terms, whole, points); },
       .replay = [trial = trial_](const z3::model& model) { return trial->replay(model); }});
}

std::string at(std::string_view id, Form form, std::optional<int> kappa) {
  return fmt::format("{}-{}{}", id, name_of(form), kappa ? fmt::format("-{}", *kappa) : "");
}

Obligation about_words(Obligation obligation, Form form, std::optional<int> kappa) {
  obligation.id = at(obligation.id, form, kappa);
  obligation.parameters = kappa ? fmt::format("word code, kappa = {}", *kappa) : "word code";
  obligation.twin = "the code loses its last operation that matters, at operands where that shows";
  return obligation;
}

std::string variable_name(const Operand& operand, int word) {
  return fmt::format("{}_{}", operand.name, word);
}

}  // namespace taper::proofs::word
