#include "taper/props/diff/groups.hpp"

#include <algorithm>

#include "taper/impl/prf.hpp"
#include "taper/props/diff/diff.hpp"
#include "taper/props/family/generators.hpp"
#include "taper/props/family/steering.hpp"
#include "taper/props/generators.hpp"
#include "taper/props/sampler/generators.hpp"
#include "taper/props/sampler/landmarks.hpp"

namespace taper::props {
namespace {

using Seconds = Process::Seconds;

Json draw_request(const FunctionParams& params) {
  const FamilyPtr function = impl::make_function(params);
  BitString key = draw_keys(*function, 1);
  const BitString input = draw_inputs(*function, 1);
  if (const auto* family = std::get_if<FamilyParams>(&params);
      family != nullptr && draw_int(0, 1) == 1) {
    if (const auto* lwe = std::get_if<LweParams>(family)) {
      const SamplerCase call = draw_input_for(lwe->noise);
      key = steered_key(spec::Chain(*lwe), key, input, call.u1 + (call.u2 << lwe->noise.kappa / 2));
    } else if (const auto* lpn = std::get_if<LpnParams>(family)) {
      const int kappa = static_cast<int>(lpn->kappa);
      const spec::Integer but_one = draw_int(0, 1) * spec::pow2(draw_int(0, kappa - 1));
      key = steered_key(spec::Chain(*lpn), key, input, spec::pow2(kappa) - 1 - but_one);
    }
  }
  return function_request(params, key, input);
}

Json probe_of(const FunctionParams& params) {
  auto random = impl::RandomStream::from_seed(0);
  const FamilyPtr function = impl::make_function(params);
  const BitString key = function->draw_key(random.source());
  return function_request(params, key, function->draw_input(random.source()));
}

std::vector<Json> landmark_requests(const SamplerParams& params) {
  std::vector<Json> requests;
  for (const Landmark& landmark : landmarks(params)) {
    requests.push_back(landmark.call.to_json());
  }
  return requests;
}

const FamilyEntry& family_named(std::string_view name) {
  const auto found = std::ranges::find(family_entries(), name, &FamilyEntry::name);
  if (found == family_entries().end()) {
    throw std::invalid_argument("diff has no group " + std::string(name));
  }
  return *found;
}

}  // namespace

const std::vector<std::string>& diff_groups() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> all = {"sampler"};
    for (const FamilyEntry& family : family_entries()) {
      all.emplace_back(family.name());
    }
    all.emplace_back("prf");
    return all;
  }();
  return names;
}

Group generated_group(const std::string& name, std::vector<FamilyEntry> answered) {
  if (name == "sampler") {
    const SamplerParams usual{128, Ratio(16, 5), 3329, 12};
    return {.name = name,
            .cases = 1000,
            .time = Seconds(1.5),
            .draw = [] { return draw_sampler_case().to_json(); },
            .landmarks = landmark_requests(usual),
            .probe = SamplerCase{usual, 1, 1}.to_json()};
  }
  if (name == "prf") {
    if (answered.empty()) {
      answered = {family_named(LweParams::name), family_named(LpnParams::name)};
    }
    const auto draw_level = [answered](bool for_tree) {
      return answered[draw_size(0, answered.size() - 1)].draw(for_tree);
    };
    return {.name = name,
            .cases = 60,
            .time = Seconds(0.7),
            .draw = [=] { return draw_request(draw_tree(draw_level)); },
            .probe = probe_of(fitted({2, 1, 1, {{answered.front().simplest, {}}}}, 1))};
  }
  const FamilyEntry& family = family_named(name);
  return {.name = name,
          .cases = 100,
          .time = Seconds(0.4),
          .draw = [&family] { return draw_request(family.draw(false)); },
          .probe = probe_of(family.simplest)};
}

Group group_at(const SamplerParams& params) {
  return {.name = "sampler",
          .cases = 2000,
          .time = Seconds(2),
          .draw = [params] { return draw_input_for(params).to_json(); },
          .landmarks = landmark_requests(params)};
}

Group group_at(const FunctionParams& params) {
  return {.name = std::holds_alternative<TreeParams>(params) ? "prf" : "wprf",
          .cases = 300,
          .time = Seconds(2),
          .draw = [params] { return draw_request(params); }};
}

}  // namespace taper::props
