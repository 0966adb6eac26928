// The program carries proofs/coq, so that an installed one can recheck it.
#include <sstream>

#include "taper/proofs/seam/files.hpp"

namespace taper::proofs::coq {

std::vector<File> written_files() {
  return {
#include "embedded/modules.inc"
  };
}

std::vector<std::string> allowed_assumptions() {
  std::istringstream lines(
#include "embedded/assumptions.inc"
  );
  std::vector<std::string> names;
  for (std::string line; std::getline(lines, line);) {
    if (!line.empty() && !line.starts_with('#')) {
      names.push_back(line);
    }
  }
  return names;
}

}  // namespace taper::proofs::coq
