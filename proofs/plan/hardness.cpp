#include "taper/proofs/plan/hardness.hpp"

#include <array>
#include <cmath>

#include <fmt/core.h>

#include "taper/params/residues.hpp"

namespace taper::proofs {
namespace {

struct LweRow {
  int bits;
  std::size_t n;
  std::size_t most_log2_q;
};

// The HomomorphicEncryption.org table, as OpenFHE has it: uniform secret, σ ≈ 3.2, classical
// attacks.
constexpr std::array<LweRow, 9> lwe_table = {{{256, 1024, 16},
                                              {256, 2048, 31},
                                              {256, 4096, 60},
                                              {192, 1024, 21},
                                              {192, 2048, 39},
                                              {192, 4096, 77},
                                              {128, 1024, 29},
                                              {128, 2048, 56},
                                              {128, 4096, 111}}};

Hardness look_up(const LweParams& params) {
  // A larger n or σ, or a smaller q, is taken to be no easier than the table's entry.
  for (const auto& [bits, n, most_log2_q] : lwe_table) {
    if (params.n >= n && residue_bits(params.noise.q) <= most_log2_q &&
        params.noise.sigma >= Ratio(319, 100)) {
      return {bits,
              fmt::format("the HomomorphicEncryption.org table's entry n = {}, log2 q <= {}, sigma "
                          "= 3.2, for classical attacks; the table assumes few samples",
                          n, most_log2_q),
              true};
    }
  }
  return {{}, "outside the HomomorphicEncryption.org table"};
}

Hardness look_up(const LpnParams& params) {
  const double rate = std::exp2(-static_cast<double>(params.kappa));
  return {{},
          fmt::format("no table covers low-noise LPN; Gaussian elimination needs about 2^{:.1f} "
                      "tries, which is only an upper limit",
                      -static_cast<double>(params.n) * std::log2(1 - rate))};
}

Hardness look_up(const CdhParams& params) {
  const bool standard = params.group() && params.group() != "modp-1536" &&
                        params.key_bits >= params.order().bit_length();
  return {{},
          standard ? "CDH in a standard group; the Goldreich-Levin reduction gives no usable figure"
                   : "the group or the exponent is not of a standard size",
          standard};
}

Hardness look_up(const AltModParams& params) {
  if (params == AltModParams{512, 256, 128}) {
    return {128, "a conjecture: the sizes that secure-join and mpc4j use for 128 bits", true};
  }
  return {{}, "only n = 512, m = 256, t = 128 has a published level"};
}

template <class Candidate>
Hardness look_up(const Candidate& /*params*/) {
  return {{}, "no security level is claimed for this candidate"};
}

}  // namespace

Hardness hardness_of(const FamilyParams& params) {
  return std::visit([](const auto& family) { return look_up(family); }, params);
}

}  // namespace taper::proofs
