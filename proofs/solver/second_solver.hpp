// Replaying the proofs in cvc5, which shares no code with Z3.
#pragma once

#include "taper/base/json.hpp"
#include "taper/proofs/solver/obligation.hpp"

namespace taper::proofs {

struct SecondOpinion {
  std::string version;  // Empty if cvc5 is not installed.
  std::size_t confirmed = 0;
  std::vector<std::string> undecided;
  std::vector<std::string> contradicted;

  std::string summary() const;
  Json to_json() const;
};

// Gives cvc5 each theorem's script, with a few seconds for it.
SecondOpinion ask_cvc5(const Obligations& obligations);

}  // namespace taper::proofs
