// The axioms that Coq proves, and where. Z3 and the ledger take these on trust unless a run
// rechecks them.
#pragma once

#include <span>
#include <string_view>

namespace taper::proofs::coq {

struct Fact {
  enum class Kind {
    formula,  // One formula. Printed.v has it, and the proof is a theorem of that.
    family,   // It has numbers of the code. The proof is a tactic, run on each instance in use.
    theorem,  // Z3 never sees it.
  };

  std::string_view axiom;
  Kind kind;
  std::string_view proof;
};

std::span<const Fact> facts();

// Null for an axiom that Coq does not prove.
const Fact* fact_for(std::string_view axiom);

}  // namespace taper::proofs::coq
