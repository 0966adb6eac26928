// The files that Coq checks: those of proofs/coq, and those that are printed from what Z3 is given.
#pragma once

#include "taper/proofs/solver/obligation.hpp"

namespace taper::proofs::coq {

struct File {
  std::string module;  // Its name, without ".v".
  std::string text;
  bool is_twin = false;  // It claims too much, and Coq must reject it.
};

// proofs/coq as it was when the program was built.
std::vector<File> written_files();
// What proofs/coq/assumptions.txt lists.
std::vector<std::string> allowed_assumptions();

// What proofs/coq/Printed.v must hold.
std::string printed_statements();
// That it does. It needs no Coq.
Check printed_is_current();

struct Development {
  // Each stands after those that it imports. The last prints what all the proofs assume.
  std::vector<File> files;
  std::size_t instances = 0;  // Of axioms in Z3's proofs.
  std::size_t distances = 0;  // Shipped numbers that Coq proves to be bounds.
  std::vector<int> kappas = {};
};

// The written files, and each axiom's instances in these obligations. For each κ at which they have
// Z3's theorem of the rounding, also the distance that follows from it.
Development development_for(const Obligations& obligations);

}  // namespace taper::proofs::coq
