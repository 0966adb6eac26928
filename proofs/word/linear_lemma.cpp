#include "taper/proofs/word/linear_lemma.hpp"

#include <algorithm>
#include <set>

#include "taper/proofs/solver/linear_form.hpp"

namespace taper::proofs::word {
namespace {

using spec::Integer;
using spec::Rational;

// No integer lies between this value and the next.
void use_gap(Proof& proof, const expr& integer, const Integer& value) {
  proof.use("construction-2/word-whole-number", {{"k", integer}, {"n", Rational(value)}});
}

// Adds the term's multiples of atoms, with each remainder as its dividend less a multiple of its
// quotient.
void collect(const Rational& weight, const expr& term, std::map<unsigned, Multiple>& sums) {
  for (const auto& [factor, atom] : linear_form(term, [](const expr&) { return false; })) {
    const expr known = atom.value_or(term.ctx().int_val(1));
    if (known.decl().decl_kind() == Z3_OP_MOD) {
      collect(weight * factor, known.arg(0) - known.arg(1) * (known.arg(0) / known.arg(1)), sums);
    } else if (known.is_ite() && known.arg(1).is_numeral() && value_of(known.arg(2)) == 0) {
      const expr bit = z3::ite(known.arg(0), term.ctx().int_val(1), known.arg(2));
      sums.try_emplace(bit.id(), Multiple{0, bit}).first->second.factor +=
          weight * factor * value_of(known.arg(1));
    } else {
      sums.try_emplace(known.id(), Multiple{0, known}).first->second.factor += weight * factor;
    }
  }
}

}  // namespace

LinearLemma::LinearLemma(Lemma& lemma, const Code& code)
    : WordLemma(lemma, code), encoder_(lemma.context(), trial_->trace) {
  z3::context& context = lemma.context();
  declare([&](const std::string& name, std::size_t place, int low, int high) {
    expr symbol = context.int_val(0);
    if (low < high) {
      symbol = lemma.symbol(name, context.int_sort());
      given(0 <= symbol && symbol <= whole_number(context, spec::pow2(high - low) - 1));
      trial_->variables.push_back({symbol, place, low});
    }
    encoder_.set(trial_->trace.inputs[place], symbol, low, high);
    return encoder_.term_of(trial_->trace.inputs[place]);
  });
}

void LinearLemma::given(const expr& hypothesis) {
  lemma_->given(trial_->hypotheses.emplace_back(hypothesis));
}

std::vector<expr> LinearLemma::result_terms() {
  std::vector<expr> terms;
  std::ranges::transform(trial_->trace.outputs, std::back_inserter(terms),
                         [&](NodeId node) { return encoder_.term_of(node); });
  return terms;
}

LinearLemma::Place LinearLemma::place_of(const std::string& operand) const {
  auto first = trial_->trace.inputs.begin();
  for (const Operand& other : trial_->code.operands) {
    if (other.name == operand) {
      break;
    }
    first += other.layout.words();
  }
  const Number& number = (*this)[operand];
  return {{first, first + std::ssize(number.words())}, number};
}

LinearLemma::Place LinearLemma::zero(const Layout& layout) const {
  const auto count = static_cast<std::size_t>(layout.words());
  return {std::vector<NodeId>(count, 0),
          {layout, std::vector(count, lemma_->context().int_val(0))}};
}

std::vector<LinearLemma::Place> LinearLemma::through(const std::string& id, const Code& part,
                                                     const std::vector<Place>& arguments,
                                                     const std::vector<Layout>& results) {
  z3::context& context = lemma_->context();
  std::vector<NodeId> inputs;
  Proof::Arguments named;
  z3::expr_vector symbols(context);
  z3::expr_vector values(context);
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Operand& operand = part.operands.at(i);
    if (operand.layout.zeros != 0 || operand.layout.least_words != 0) {
      throw std::logic_error("a part has a variable for each whole word of its operands");
    }
    for (int word = 0; word < operand.layout.words(); ++word) {
      inputs.push_back(arguments[i].nodes.at(word));
      symbols.push_back(context.int_const(variable_name(operand, word).c_str()));
      values.push_back(arguments[i].number.words().at(word));
      named.emplace_back(variable_name(operand, word), values.back());
    }
  }
  // The part's results are its own lemma's terms, at these arguments. They are the nodes' values if
  // the arguments are in that lemma's range, which using its contract obliges Z3 to show.
  Lemma stated(context, Lemma::Role::theorem);
  LinearLemma own(stated, part);
  std::vector<expr> terms = own.result_terms();
  const std::vector<NodeId> nodes = trial_->trace.replay(own.trial_->trace, inputs);

  std::vector<Place> places;
  std::vector<expr> hidden;
  std::size_t index = 0;
  for (const Layout& layout : results) {
    std::vector<NodeId> its_nodes;
    std::vector<expr> words;
    for (int word = 0; word < layout.words(); ++word, ++index) {
      const NodeId node = its_nodes.emplace_back(nodes.at(index));
      const expr& term = words.emplace_back(terms.at(index).substitute(symbols, values));
      if (trial_->trace[node].kind != Kind::constant) {
        encoder_.set(node, term, 0, layout.high(word));
        last_of_parts_ = std::max(last_of_parts_, node);
      }
      if (term.num_args() > 0) {
        hidden.push_back(term);
      }
    }
    parts_in_range_.push_back(
        places.emplace_back(Place{its_nodes, {layout, words}}).number.is_well_formed());
  }
  parts_.emplace_back([=](Proof& proof) {
    proof.use(id, named);
    for (const expr& term : hidden) {
      proof.hide(term, "result");
    }
  });
  return places;
}

void LinearLemma::conclude(const Meaning& meaning, const Steps& steps) {
  state(meaning, lemma_->context().int_sort(), last_of_parts_);
  const std::vector<expr> terms = result_terms();
  conclude_of(terms, std::identity());
  if (!parts_in_range_.empty()) {
    lemma_->conclude(conjunction(lemma_->context(), parts_in_range_),
                     "the parts' results are within their bits");
  }
  lemma_->prove_by([=, parts = parts_, limb_bits = limb_bits_of(trial_->code.form),
                    products = encoder_.products(),
                    quotients = encoder_.quotients()](Proof& proof) {
    for (const auto& [left, left_most, right, right_most] : products) {
      proof.use("construction-2/word-product", {{"x", left},
                                                {"x_most", Rational(left_most)},
                                                {"y", right},
                                                {"y_most", Rational(right_most)}});
    }
    for (const auto& [quotient, most] : quotients) {
      for (const Integer& value : std::set<Integer>{-1, 0, most - 1, most}) {
        use_gap(proof, quotient, value);
      }
    }
    // Whether a result's sign bit is set, and whether it fits a limb.
    for (const expr& term : terms) {
      use_gap(proof, term, spec::pow2(limb_bits - 1) - 1);
      use_gap(proof, term, spec::pow2(limb_bits) - 1);
    }
    for (const auto& part : parts) {
      part(proof);
    }
    if (steps) {
      Results results(terms);
      steps(proof, results, products);
    }
  });
}

void use_whole(Proof& proof, const expr& integer, const Integer& value) {
  use_gap(proof, integer, value - 1);
  use_gap(proof, integer, value);
}

// Nothing here is trusted: whatever it finds is an integer.
void use_wraps(Proof& proof, const expr& difference, int bits, const std::vector<int>& values) {
  std::map<unsigned, Multiple> sums;
  collect(spec::rational_pow2(-bits), difference, sums);
  expr wraps = difference.ctx().int_val(0);
  for (const auto& [id, sum] : sums) {
    if (sum.factor != 0 && denominator(sum.factor) == 1 && sum.atom) {
      wraps = wraps + whole_number(difference.ctx(), numerator(sum.factor)) * *sum.atom;
    }
  }
  for (const int value : values) {
    use_whole(proof, wraps, value);
  }
}

void add_linear(Obligations& all, Form form, std::optional<int> kappa, Obligation obligation) {
  obligation.logic = "QF_LRA";
  obligation.relaxes_integers = true;
  add(all, about_words(std::move(obligation), form, kappa));
}

}  // namespace taper::proofs::word
