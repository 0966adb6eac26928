// Writes a proof as SMT-LIB.
//
// What the script's logic lacks is generalized, which can only make a theorem harder to prove. In a
// linear logic a product of two unknowns becomes an uninterpreted `times`, and a quotient `over`.
// In a logic without functions each application becomes a symbol of its own. An obligation may also
// have its integers relaxed to reals.
#pragma once

#include <set>
#include <unordered_map>

#include "taper/proofs/solver/proof.hpp"

namespace taper::proofs {

class ScriptWriter {
 public:
  ScriptWriter(const Obligation& obligation, const Proof& proof);

  std::string text(Query query) const;
  // Of the goals, in the script's order.
  const std::vector<std::string>& goal_names() const { return goal_names_; }
  // Whether Z3 is left free to give some term a value that it does not have.
  bool generalizes() const { return generalizes_; }

 private:
  struct Written {
    expr term;
    std::size_t size;  // Of its tree.
  };

  // The formula's text. Declares, in `body_`, what it needs.
  std::string write(const expr& formula) { return rewritten(formula).term.to_string(); }
  Written rewritten(const expr& term);
  Written rewrite(const expr& term);
  Written application(const z3::func_decl& function, std::string_view meaning,
                      const z3::expr_vector& operands, std::size_t size);
  // In relaxation.cpp.
  std::optional<Written> relaxed(const expr& term);
  expr real(const expr& term) { return rewritten(term).term; }
  expr multiplied_out(const expr& term);
  expr divided(const expr& term);

  enum class Naming { defined, opaque, hidden };
  Written named(const std::string& stem, const expr& term, Naming naming);

  const Obligation* obligation_;
  const Proof* proof_;
  bool has_functions_;
  bool is_linear_;
  bool generalizes_ = false;
  std::map<unsigned, std::string> hidden_;
  // By the id of a term, which is kept so that its id is not used again.
  std::unordered_map<unsigned, std::pair<expr, Written>> written_;
  std::unordered_map<unsigned, std::pair<expr, expr>> names_;
  std::set<std::string> declared_;
  std::string body_;
  std::string premises_;
  std::vector<std::string> goal_names_;
};

std::string_view expected_answer(Query query);

}  // namespace taper::proofs
