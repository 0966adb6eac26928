// What is assumed of a family. Nothing here is proved.
#pragma once

#include "taper/spec/bounds/advantage.hpp"

namespace taper::tools {

// For the chains this is the hardness of LWE or LPN itself, for one secret.
spec::Hardness hardness_of(const FamilyParams& params);

}  // namespace taper::tools
