// The paper's claims, and what a run of checks says of each.
#pragma once

#include <string_view>

#include "taper/cli/runner.hpp"

namespace taper::cli {

struct Claim {
  std::string_view id;  // In the paper's numbering.
  std::string_view statement;
  std::string_view assumption = {};  // What no check can establish. The claim is then `assumed`.
};

const std::vector<Claim>& claims();

// Every check of every claim.
std::vector<Check> all_checks(const CheckOptions& options);

// Whether the glob matches the check's id or its claim's.
bool selects(const std::string& glob, const std::string& id);

enum class Status { holds, fails, open, assumed };
std::string_view name_of(Status status);
std::string_view name_of(Evidence kind);

struct Verdict {
  Claim claim;
  Status status = Status::open;
  std::string note;  // Why it is open or assumed.
  std::vector<Result> results;
};

// `declared` counts the claim's checks: a claim does not hold on a part of them.
Verdict judge(const Claim& claim, std::vector<Result> results, std::size_t declared);

}  // namespace taper::cli
