#include "taper/props/props.hpp"

#include "taper/props/sampler/sampler.hpp"
#include "taper/props/tree/tree.hpp"

namespace taper::props {

std::vector<Check> all_checks(const CheckOptions& options) {
  CheckList checks(options);
  add_sampler_agreement(checks);
  add_limbs(checks);
  add_sampler_accuracy(checks);
  add_pad(checks);
  return checks.take();
}

}  // namespace taper::props
