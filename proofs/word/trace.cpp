#include "taper/proofs/word/trace.hpp"

#include <algorithm>

namespace taper::proofs::word {
namespace {

bool is_operation(const Node& node) {
  return node.kind != Kind::constant && node.kind != Kind::input;
}

template <class Value>
std::vector<Value> picked(const std::vector<Value>& values, const std::vector<NodeId>& ids) {
  std::vector<Value> chosen(ids.size());
  std::ranges::transform(ids, chosen.begin(), [&](NodeId id) { return values[id]; });
  return chosen;
}

}  // namespace

NodeId Trace::add(const Node& node) {
  if (is_operation(node) && nodes_[node.left].kind == Kind::constant &&
      nodes_[node.right].kind == Kind::constant) {
    return constant(
        apply(node.kind, node.width, nodes_[node.left].number, nodes_[node.right].number));
  }
  if (node.kind == Kind::add && node.left == 0) {
    return node.right;  // How a word is spread over lanes.
  }
  const auto [place, is_new] = known_.try_emplace(node, nodes_.size());
  if (is_new) {
    nodes_.push_back(node);
  }
  return place->second;
}

std::vector<NodeId> Trace::replay(const Trace& other, const std::vector<NodeId>& arguments) {
  std::vector<NodeId> here;
  for (Node node : other.nodes_) {
    if (is_operation(node)) {
      node.left = here[node.left];
      node.right = here[node.right];
    }
    here.push_back(node.kind == Kind::input ? arguments.at(static_cast<std::size_t>(node.number))
                                            : add(node));
  }
  return picked(here, other.outputs);
}

std::optional<Selection> Trace::selection_at(NodeId id) const {
  const Node& node = nodes_[id];
  const Node& masked = nodes_[node.right];
  const Node& both = nodes_[masked.right];
  if (node.kind != Kind::bit_xor || masked.kind != Kind::bit_and || both.kind != Kind::bit_xor ||
      both.right != node.left || node.width != 64 || masked.width != 64 || both.width != 64) {
    return std::nullopt;
  }
  return Selection{masked.left, both.left, node.left};
}

std::vector<std::uint64_t> Trace::run(const std::vector<std::uint64_t>& arguments) const {
  std::vector<Uint128> values;
  for (const auto& [kind, width, left, right, number] : nodes_) {
    if (kind == Kind::constant || kind == Kind::input) {
      values.push_back(kind == Kind::input ? arguments.at(static_cast<std::size_t>(number))
                                           : number);
    } else {
      values.push_back(apply(kind, width, values[left], values[right]));
    }
  }
  const std::vector<Uint128> results = picked(values, outputs);
  return {results.begin(), results.end()};
}

}  // namespace taper::proofs::word
