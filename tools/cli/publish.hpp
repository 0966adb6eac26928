// Handing the reports of `verify` and `merge` to the user.
#pragma once

#include "taper/tools/cli/command.hpp"
#include "taper/tools/ledger/run_record.hpp"

namespace taper::tools {

// --json and its kin, and the check that their files can be written.
std::vector<Option> report_options();
void check_reports(const Arguments& arguments);
// Prints the table and writes those files. Returns the exit status.
int publish(const RunRecord& run, const Arguments& arguments);

}  // namespace taper::tools
