// Test vectors in the style of Project Wycheproof. A group's `request` and a test's own members
// together make a request of the line protocol.
#pragma once

#include "taper/props/diff/implementation.hpp"

namespace taper::props {

// Always the same cases, with the reference's answers.
Json make_vectors(const Implementation& reference, const std::string& version);

struct VectorResults {
  std::size_t tests = 0;
  std::vector<std::string> failures;  // Each names its test and flags.
};

// Throws InputError if the file is not one of vectors. `groups` are named as in diff_groups;
// none stands for all.
VectorResults check_vectors(const Json& file, const Implementation& subject,
                            const std::vector<std::string>& groups = {});

}  // namespace taper::props
