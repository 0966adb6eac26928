#include "taper/tools/ledger/run_record.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/params/public_bits.hpp"
#include "taper/tools/ledger/report/summary.hpp"

namespace taper::tools {

Shard Shard::parse(const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) {
    throw InputError(fmt::format("shard = \"{}\" is not of the form I/N", excerpt(text)));
  }
  const std::size_t count = Natural::parse(text.substr(slash + 1), "the number of shards")
                                .within(1, 100'000, "the number of shards");
  const std::size_t index =
      Natural::parse(text.substr(0, slash), "shard").within(0, count, "shard");
  return {index == 0 ? count : index, count};
}

std::set<std::string_view> RunRecord::whole_claims(const std::vector<Check>& declared) const {
  const std::string glob = only.value_or("*");
  std::set<std::string_view> named;
  for (const Claim& claim : claims()) {
    bool has_checks = false;
    bool takes_all = true;  // As 'lemma-18/*' does. A check's own id runs that check alone.
    for (const Check& check : declared) {
      if (check.claim() == claim.id) {
        has_checks = true;
        takes_all = takes_all && glob != check.id && selects(glob, check.id);
      }
    }
    if (selects(glob, std::string(claim.id)) || (has_checks && takes_all)) {
      named.insert(claim.id);
    }
  }
  return with_dependencies(claims(), named);
}

std::vector<Check> RunRecord::chosen_checks() const {
  std::vector<Check> checks = all_checks(options);
  const std::set<std::string_view> whole = whole_claims(checks);
  std::erase_if(checks, [&](const Check& check) {
    return !whole.contains(check.claim()) && !selects(only.value_or("*"), check.id);
  });
  return checks;
}

std::string RunRecord::fingerprint() const {
  std::string list;
  for (const Check& check : all_checks(options)) {
    list += check.id + "\n" + check.statement + "\n";
  }
  return public_bits(list, 64).to_hex();
}

std::vector<Verdict> RunRecord::verdicts() const {
  const std::vector<Check> declared = all_checks(options);
  const std::vector<Check> chosen = chosen_checks();
  const std::set<std::string_view> whole = whole_claims(declared);
  std::vector<Verdict> all = judge(claims(), declared, results);
  std::erase_if(all, [&](const Verdict& verdict) {
    return !whole.contains(verdict.claim.id) &&
           std::ranges::count(chosen, verdict.claim.id, &Check::claim) == 0;
  });
  for (Verdict& verdict : all) {
    const auto fact = std::ranges::find_if(verdict.axioms, is_proved_in_coq);
    if (coq_failed() && verdict.status != Status::fails && fact != verdict.axioms.end()) {
      verdict.status = Status::fails;
      verdict.note = fmt::format("rests on {}, and the run of Coq failed", fact->name);
    }
  }
  return all;
}

std::string RunRecord::coq_summary(const std::vector<Verdict>& verdicts) const {
  if (coq) {
    return coq->summary();
  }
  const auto count = std::ranges::count_if(axioms_of(verdicts), is_proved_in_coq);
  return count == 0
             ? ""
             : fmt::format(
                   "axioms that have a proof in Coq were not rechecked ({} of them): add --coq\n",
                   count);
}

}  // namespace taper::tools
