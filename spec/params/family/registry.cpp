#include "taper/params/family/registry.hpp"

#include <fmt/format.h>

#include "taper/base/error.hpp"

namespace taper {
namespace {

template <std::size_t Index = 0>
FamilyParams read_named(const Json& object, const std::string& others) {
  const std::string& name = object.string_at("name");
  if constexpr (Index == std::variant_size_v<FamilyParams>) {
    throw InputError(fmt::format("the family \"{}\" is not one of {}", excerpt(name), others));
  } else {
    using Params = std::variant_alternative_t<Index, FamilyParams>;
    if (name == Params::name) {
      return Params::read(object);
    }
    return read_named<Index + 1>(
        object, fmt::format("{}{}{}", others, Index == 0 ? "" : ", ", Params::name));
  }
}

}  // namespace

FamilyParams read_family(const Json& object) {
  FamilyParams params = read_named(object, "");
  shape_of(params);
  return params;
}

FamilyShape shape_of(const FamilyParams& params) {
  return std::visit([](const auto& family) { return family.shape(); }, params);
}

Json to_json(const FamilyParams& params) {
  Json object = Json::object({{"name", name_of(params)}});
  std::visit([&](const auto& family) { family.write(object); }, params);
  return object;
}

std::string_view name_of(const FamilyParams& params) {
  return std::visit([](const auto& family) { return family.name; }, params);
}

}  // namespace taper
