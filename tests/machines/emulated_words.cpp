// Holds the word proofs' AVX-512 traces to the real code, on emulated intrinsics. Those were
// written apart from the models that the traces use.
#include <iostream>

#include "taper/proofs/proofs.hpp"
#include "taper/proofs/solver/proof.hpp"

int main() {  // NOLINT(bugprone-exception-escape): that fails the test too.
  using namespace taper::proofs;
  int failures = 0;
  int run = 0;
  for (const Obligation& obligation : all_obligations(false)) {
    if (obligation.id.find("-avx512") != std::string::npos) {
      z3::context context;
      const taper::Outcome outcome =
          spot_check(Proof(context, obligation, Lemma::Role::theorem), 100);
      std::cout << obligation.id << ": " << outcome.detail << '\n';
      failures +=
          outcome.passed && outcome.detail.find("the real code") != std::string::npos ? 0 : 1;
      ++run;
    }
  }
  return failures == 0 && run > 0 ? 0 : 1;
}
