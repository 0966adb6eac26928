taper_add_layer(props
  generators.cpp
  property.cpp
  props.cpp
  circuit/agreement.cpp
  diff/diff.cpp
  diff/groups.cpp
  diff/implementation.cpp
  diff/slips.cpp
  diff/vectors.cpp
  family/agreement.cpp
  family/chain.cpp
  family/entries.cpp
  family/generators.cpp
  family/generic.cpp
  family/sizes.cpp
  family/steering.cpp
  sampler/accuracy.cpp
  sampler/agreement.cpp
  sampler/case.cpp
  sampler/distance.cpp
  sampler/engines.cpp
  sampler/events.cpp
  sampler/exact_distance.cpp
  sampler/generators.cpp
  sampler/landmarks.cpp
  sampler/lemmas.cpp
  sampler/limbs.cpp
  tree/advantage.cpp
  tree/agreement.cpp
  tree/chosen_inputs.cpp
  tree/closure.cpp
  tree/pad.cpp
  tree/reduction.cpp
  tree/shattering.cpp)
taper_order_parts(props property generators sampler family tree circuit diff props)
target_link_libraries(taper_props PUBLIC taper::spec taper::impl rapidcheck)
taper_precompile(taper_props <boost/multiprecision/gmp.hpp> <rapidcheck.h>)
