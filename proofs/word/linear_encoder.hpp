// Turns the nodes of a trace into integer terms that have the same values. It serves the code that
// multiplies, which is too hard for Z3 bit by bit. This is trusted code.
//
// A word is a sum of pieces that share no bit. A piece is an atom times a power of two, and an atom
// is a term with a known largest value. Shifts and masks only move pieces, or cut an atom into its
// quotient and remainder, so the terms are linear but for the products of two words.
#pragma once

#include <memory>
#include <optional>

#include "taper/proofs/solver/terms.hpp"
#include "taper/proofs/word/trace.hpp"

namespace taper::proofs::word {

struct Product {
  expr left;
  spec::Integer left_most;
  expr right;
  spec::Integer right_most;
};
using Products = std::vector<Product>;

struct Quotient {
  expr term;
  spec::Integer most;
};

class LinearEncoder {
 public:
  LinearEncoder(z3::context& context, const Trace& trace) : context_(&context), trace_(&trace) {}

  // The node's value is term · 2^low, and the caller answers for its being in [0, 2^high).
  void set(NodeId node, const expr& term, int low, int high);

  expr term_of(NodeId node) { return term(word_of(node)); }

  // Those that the terms so far hold, the products in the code's order.
  Products products() const;
  const std::vector<Quotient>& quotients() const { return quotients_; }

 private:
  struct Atom {
    expr term;
    spec::Integer most;
    bool is_constant;  // It is then `most`.
    // An atom is cut once, and its parts again, so that all the cuts of a word agree.
    int cut = 0;
    std::shared_ptr<Atom> low = nullptr;
    std::shared_ptr<Atom> high = nullptr;
  };
  struct Piece {
    int shift;
    std::shared_ptr<Atom> atom;
  };
  struct Word {
    std::vector<Piece> pieces;
    std::optional<expr> mask =
        std::nullopt;  // Set if the word is all ones where this holds, else 0.
  };

  expr number(const spec::Integer& value) const { return context_->int_val(value.str().c_str()); }
  Word constant(const spec::Integer& value) const;
  static Word atom(const expr& term, const spec::Integer& most, int shift = 0);
  Word mask(const expr& condition) const;

  expr term(const Word& word, int down = 0) const;  // Over 2^down.
  static spec::Integer most(const Word& word);
  static spec::Integer possible_bits(const Word& word);
  static int low_zeros(const Word& word);
  static bool is_constant(const Word& word);

  Word slice(const Word& word, int from, int to);
  void cut(Atom& atom, int at);
  Word shifted(const Word& word, int count, int width);
  Word choice(const expr& condition, const Word& first, const Word& second) const;

  Word sum(const Word& a, const Word& b, int width);
  Word difference(const Word& a, const Word& b, int width);
  Word product(NodeId node, const Word& a, const Word& b, int width);
  Word common_bits(const Word& a, const Word& b);
  Word other_bits(const Word& a, const Word& b, int common_weight);

  const Word& word_of(NodeId node);
  Word encode(NodeId node);

  z3::context* context_;
  const Trace* trace_;
  std::map<NodeId, Word> words_;
  std::map<unsigned, Word> product_atoms_;  // By the id of the term, so that a product is cut once.
  std::map<NodeId, Product> products_;
  std::vector<Quotient> quotients_;
};

}  // namespace taper::proofs::word
