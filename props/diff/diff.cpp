#include "taper/props/diff/diff.hpp"

#include <algorithm>

#include "taper/base/error.hpp"
#include "taper/props/diff/groups.hpp"
#include "taper/props/diff/slips.hpp"
#include "taper/props/property.hpp"
#include "taper/spec/sampler/sampler.hpp"

namespace taper::props {
namespace {

using Clock = std::chrono::steady_clock;
using Verdict = DiffResult::Verdict;

class Comparison {
 public:
  Comparison(const Implementation& reference, const Implementation& subject, std::string group)
      : reference_(&reference), subject_(&subject), result_{std::move(group)} {}

  DiffResult run(const Group& group, const DiffOptions& options) {
    if (group.probe) {
      compare(*group.probe);
      if (is_refusal(result_.actual)) {
        result_.verdict = Verdict::unsupported;
        return result_;
      }
    }
    search(group, options);
    for (const Json& request : group.landmarks) {
      if (result_.verdict == Verdict::agrees) {
        compare(request);
      }
    }
    if (result_.verdict == Verdict::differs && result_.request.string_at("op") == "sampler") {
      find_first_stage();
    }
    if (result_.verdict == Verdict::differs) {
      find_slip(group, options.seed);
    }
    return result_;
  }

 private:
  static bool is_refusal(const Json& answer) {
    return answer.kind() == Json::Kind::object && answer.find("error") != nullptr;
  }

  // RapidCheck shrinks by running the property again, so the last mismatch seen is the smallest. It
  // cannot be stopped, so once the time is up or the program has broken down, each case passes.
  void search(const Group& group, const DiffOptions& options) {
    constexpr Process::Seconds time_to_shrink{1.5};
    constexpr Process::Seconds no_limit{1e9};
    auto deadline = Clock::now() + (options.cases ? no_limit : group.time);
    bool shrinking = false;
    const auto one_case = [&] {
      const bool is_late = Clock::now() > deadline && result_.cases > 0;
      if (is_late || result_.verdict == Verdict::broke_down) {
        return;
      }
      const Verdict verdict = compare(group.draw());
      if (verdict != Verdict::differs) {
        return;
      }
      if (!shrinking) {
        shrinking = true;
        deadline = Clock::now() + time_to_shrink;
      }
      fail("the answers differ");
    };
    const Outcome outcome =
        run_property(one_case, options.cases.value_or(group.cases), options.seed);
    if (!outcome.passed && !shrinking) {
      throw std::runtime_error("no case could be made: " + outcome.detail);
    }
  }

  // Sends the request to both, and returns the verdict on it. Any but `agrees` becomes the result.
  Verdict compare(const Json& request) {
    const Json expected = (*reference_)(request);
    if (const Json* refusal = expected.find("error")) {
      throw InputError(refusal->as_string("error"));
    }
    try {
      const Json actual = (*subject_)(request);
      result_.cases += result_.verdict == Verdict::agrees ? 1 : 0;
      if (same_answer(expected, actual)) {
        return Verdict::agrees;
      }
      result_ = {result_.group, Verdict::differs, result_.cases, request, expected, actual};
    } catch (const ProcessError& error) {
      result_ = {result_.group, Verdict::broke_down, result_.cases, request, expected, {},
                 error.what()};
    }
    return result_.verdict;
  }

  void find_first_stage() {
    Json request = result_.request;
    request.set("trace", true);
    const Json expected = (*reference_)(request).at("stages");
    try {
      const Json actual = (*subject_)(request).at("stages");
      for (const std::string_view stage : sampler_stage_names) {
        const Json* given = actual.find(stage);
        if (given != nullptr && *given != expected.at(stage) &&
            given->dump() != expected.string_at(stage)) {
          result_.detail = std::string(stage) + ": " + given->dump() + " in place of " +
                           expected.at(stage).dump();
          return;
        }
      }
      result_.detail = "none that it traces; look at the reduction mod q and the bound";
    } catch (const std::runtime_error&) {  // NOLINT(bugprone-empty-catch): it does not trace.
    }
  }

  // The smallest case could fit a slip by chance, so further ones must fit it too.
  void find_slip(const Group& group, std::uint64_t seed) {
    constexpr int further_cases = 24;
    std::vector<Exchange> exchanges = {{result_.request, result_.actual}};
    if (slip_behind(exchanges, *reference_).empty()) {
      return;
    }
    std::vector<Json> requests;
    run_property([&] { requests.push_back(group.draw()); }, further_cases, seed);
    try {
      for (const Json& request : requests) {
        exchanges.push_back({request, (*subject_)(request)});
      }
      result_.slip = slip_behind(exchanges, *reference_);
    } catch (const ProcessError&) {  // NOLINT(bugprone-empty-catch): the mismatch still stands.
    }
  }

  const Implementation* reference_;
  const Implementation* subject_;
  DiffResult result_;
};

}  // namespace

std::vector<DiffResult> diff(const Implementation& reference, const Implementation& subject,
                             const DiffOptions& options) {
  const auto run = [&](const Group& group) {
    return Comparison(reference, subject, group.name).run(group, options);
  };
  if (options.sampler) {
    return {run(group_at(*options.sampler))};
  }
  if (options.function) {
    return {run(group_at(*options.function))};
  }
  std::vector<DiffResult> results;
  std::vector<FamilyEntry> answered;
  for (const std::string& name : options.groups) {
    const Verdict verdict = results.emplace_back(run(generated_group(name, answered))).verdict;
    if (verdict == Verdict::differs || verdict == Verdict::broke_down) {
      break;
    }
    if (verdict == Verdict::agrees) {
      std::ranges::copy_if(family_entries(), std::back_inserter(answered),
                           [&](const FamilyEntry& family) { return family.name() == name; });
    }
  }
  return results;
}

}  // namespace taper::props
