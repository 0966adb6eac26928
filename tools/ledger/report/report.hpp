// Verdicts in each format.
#pragma once

#include "taper/base/json.hpp"
#include "taper/tools/ledger/run_record.hpp"

namespace taper::tools {

// The table of claims. The checks that the glob `detailed` selects are shown one by one.
// `remarks` stand before the totals.
std::string table_report(const std::vector<Verdict>& verdicts, const CheckOptions& options,
                         const std::optional<std::string>& detailed,
                         const std::string& remarks = "");
std::string json_report(const RunRecord& run, const std::vector<Verdict>& verdicts);
std::string html_report(const RunRecord& run, const std::vector<Verdict>& verdicts);
std::string junit_report(const RunRecord& run, const std::vector<Verdict>& verdicts);
// Takes a check's outcome back from the JSON.
void read_evidence(const Json& evidence, Result& result);

// A failed check: what it states, what went wrong, and the command that runs it again.
std::string failure_report(const Result& result, const std::string& replay);

}  // namespace taper::tools
