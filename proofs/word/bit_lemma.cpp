#include "taper/proofs/word/bit_lemma.hpp"

#include "taper/proofs/word/bit_encoder.hpp"

namespace taper::proofs::word {

BitLemma::BitLemma(Lemma& lemma, const Code& code, const Exponents& exponents)
    : WordLemma(lemma, code), exponents_(exponents) {
  z3::context& context = lemma.context();
  declare([&](const std::string& name, std::size_t place, int low, int high) {
    expr word = context.bv_val(0, 64);
    if (low < high) {
      const expr symbol = lemma.symbol(name, context.bv_sort(high - low));
      trial_->variables.push_back({symbol, place, low});
      word = low == 0 ? symbol : z3::concat(symbol, context.bv_val(0, low));
      word = high == 64 ? word : z3::zext(word, 64 - high);
    }
    return z3::bv2int(words_.emplace_back(word), false);
  });
}

void BitLemma::given(const expr& hypothesis) {
  lemma_->given(
      trial_->hypotheses.emplace_back(in_bit_vectors(as_hypothesis(hypothesis, exponents_))));
}

void BitLemma::conclude(const Meaning& meaning) {
  const auto by_definitions = [&](Results& results) {
    std::vector<Formula> parts = meaning(results);
    for (Formula& part : parts) {
      part.formula = as_conclusion(part.formula, exponents_);
    }
    return parts;
  };
  state(by_definitions, lemma_->context().bv_sort(64), 0);
  const auto [results, conditions] = on_bit_vectors(trial_->trace, words_);
  conclude_of(results, in_bit_vectors);
  if (!conditions.empty()) {
    lemma_->conclude(conjunction(lemma_->context(), conditions),
                     "each shift is below the word's width, and each mask is all ones or 0");
  }
}

void add_on_bits(Obligations& all, Form form, std::optional<int> kappa, Obligation obligation) {
  obligation.logic = "QF_BV";
  add(all, about_words(std::move(obligation), form, kappa));
}

}  // namespace taper::proofs::word
