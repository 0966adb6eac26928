// Runs Coq on the development, and reads what it says that the proofs assume.
#pragma once

#include <filesystem>

#include "taper/base/json.hpp"
#include "taper/proofs/seam/files.hpp"

namespace taper::proofs::coq {

struct Report {
  std::string version;
  std::size_t instances = 0;
  std::size_t distances = 0;
  std::vector<int> kappas = {};
  std::vector<std::string> assumptions = {};
  std::string failure = {};  // Empty if Coq accepted every proof and rejected every twin.

  std::string summary() const;
  Json to_json() const;
  static Report from_json(const Json& json);
};

// With a _CoqProject, which leaves out the twins.
void write_to_folder(const Development& development, const std::filesystem::path& folder);

// Throws InputError if there is no coqc that runs, or it lacks a library.
Report recheck(const Obligations& obligations);

// The names in the output of Print Assumptions. A line that says anything else counts as one too.
std::vector<std::string> assumptions_in(const std::string& output);

}  // namespace taper::proofs::coq
