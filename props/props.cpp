#include "taper/props/props.hpp"

#include "taper/props/circuit/circuit.hpp"
#include "taper/props/family/family.hpp"
#include "taper/props/sampler/sampler.hpp"
#include "taper/props/tree/tree.hpp"

namespace taper::props {

std::vector<Check> all_checks(const CheckOptions& options) {
  CheckList checks(options);
  add_sampler_agreement(checks);
  add_engines(checks);
  add_sieve(checks);
  add_limbs(checks);
  add_sampler_lemmas(checks);
  add_sampler_accuracy(checks);
  add_sampler_distance(checks);
  add_sampler_events(checks);
  add_family_agreement(checks);
  add_family_sizes(checks);
  add_chain(checks);
  add_pad(checks);
  add_tree_agreement(checks);
  add_closure(checks);
  add_shattering(checks);
  add_tree_reduction(checks);
  add_chosen_inputs(checks);
  add_circuits(checks);
  return checks.take();
}

}  // namespace taper::props
