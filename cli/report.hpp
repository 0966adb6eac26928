// Verdicts as text and as JSON.
#pragma once

#include "taper/cli/ledger.hpp"
#include "taper/params/json.hpp"

namespace taper::cli {

// The table of claims; `detailed` adds each check's statement and outcome.
std::string table_report(const std::vector<Verdict>& verdicts, const CheckOptions& options,
                         bool detailed);
Json json_report(const std::vector<Verdict>& verdicts, const CheckOptions& options);

// A failed check: what it states, what went wrong, and the command that runs it again.
std::string failure_report(const Result& result, const std::string& replay);

}  // namespace taper::cli
