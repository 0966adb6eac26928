#include "taper/params/function.hpp"

#include <fmt/format.h>

#include "taper/base/error.hpp"

namespace taper {
namespace {

TreeParams::Level read_level(const Json& object) {
  object.allow_only({"family", "keys", "inputs", "out_bits"});
  return {read_family(object.at("family")), read_level_shape(object)};
}

TreeOf<FamilyShape> shapes_of(const TreeParams& params) {
  return params.over([](const FamilyParams& family) { return shape_of(family); });
}

}  // namespace

TreeParams read_tree(const Json& object) {
  object.allow_only({"input_bits", "arity_bits", "trees", "levels"});
  TreeParams params{count_at(object, "input_bits"),
                    object.word_at("arity_bits", 1, max_arity_bits),
                    count_at(object, "trees"),
                    {}};
  const auto& levels = object.at("levels").as_array("levels");
  Natural(levels.size()).within(1, max_levels, "the number of levels");
  for (const Json& level : levels) {
    params.levels.push_back(with_context(fmt::format("level {}", params.levels.size()),
                                         [&] { return read_level(level); }));
  }
  layout_of(params);
  return params;
}

FunctionParams read_function(const Json& object) {
  if (object.find("name") != nullptr) {
    return read_family(object);
  }
  return read_tree(object);
}

TreeLayout layout_of(const TreeParams& params) { return TreeLayout(shapes_of(params)); }

FamilyShape shape_of(const FunctionParams& params) {
  const auto* tree = std::get_if<TreeParams>(&params);
  return tree != nullptr ? layout_of(*tree).shape : shape_of(std::get<FamilyParams>(params));
}

Json to_json(const TreeParams& params) {
  Json levels = Json::array();
  for (const auto& [family, shape] : params.levels) {
    levels.push(Json::object({{"family", to_json(family)},
                              {"keys", shape.keys},
                              {"inputs", shape.inputs},
                              {"out_bits", shape.out_bits}}));
  }
  return Json::object({{"input_bits", params.input_bits},
                       {"arity_bits", params.arity_bits},
                       {"trees", params.trees},
                       {"levels", levels}});
}

Json to_json(const FunctionParams& params) {
  return std::visit([](const auto& function) { return to_json(function); }, params);
}

TreeParams fitted(TreeParams tree, std::size_t output_bits) {
  TreeOf<FamilyShape> shapes = shapes_of(tree);
  fit_levels(shapes, output_bits);
  for (std::size_t i = 0; i < tree.levels.size(); ++i) {
    tree.levels[i].shape = shapes.levels[i].shape;
  }
  return tree;
}

TreeDesign design_of(const TreeParams& params,
                     const std::function<FamilyPtr(const FamilyParams&)>& make) {
  layout_of(params);
  const FamilyParams* last = nullptr;
  FamilyPtr made;
  return params.over([&](const FamilyParams& family) {
    if (last == nullptr || *last != family) {
      made = make(family);
    }
    last = &family;
    return made;
  });
}

}  // namespace taper
