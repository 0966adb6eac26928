#pragma once

#include "taper/params/function.hpp"

namespace taper {

struct Preset {
  std::string name;
  bool toy = true;  // Small enough for the spec, and insecure.
  std::string summary;
  FunctionParams params;
};

const std::vector<Preset>& presets();
// Throws InputError, listing the names.
const Preset& preset(std::string_view name);

}  // namespace taper
