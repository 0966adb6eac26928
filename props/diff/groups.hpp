// The groups of requests that `diff` sends.
#pragma once

#include "taper/props/diff/implementation.hpp"
#include "taper/props/family/entries.hpp"

namespace taper::props {

struct Group {
  std::string name;
  int cases;
  Process::Seconds time;
  std::function<Json()> draw;  // Inside a property.
  std::vector<Json> landmarks = {};
  std::optional<Json> probe = std::nullopt;  // A refusal of this one means "not supported".
};

// One of `diff_groups`, with generated parameters. The trees of "prf" are over the `answered`
// families, or over the two chains if there is none.
Group generated_group(const std::string& name, std::vector<FamilyEntry> answered);

// Generated inputs at the user's parameters.
Group group_at(const SamplerParams& params);
Group group_at(const FunctionParams& params);

}  // namespace taper::props
