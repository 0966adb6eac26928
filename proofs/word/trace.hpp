// What a piece of the library's code does to its words, as a straight-line program.
#pragma once

#include <bit>
#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <vector>

#include "taper/base/number.hpp"

namespace taper::proofs::word {

// Each is C++'s, on unsigned numbers modulo 2^width. `equal` gives all ones or 0.
enum class Kind {
  constant,
  input,
  add,
  sub,
  mul,
  bit_and,
  bit_or,
  bit_xor,
  shift_left,
  shift_right,
  equal,
  leading_zeros,
};

constexpr Uint128 ones(int count) { return count == 0 ? 0 : ~Uint128{0} >> (128 - count); }

constexpr Uint128 apply(Kind kind, int width, Uint128 a, Uint128 b) {
  if ((kind == Kind::shift_left || kind == Kind::shift_right) && b >= static_cast<Uint128>(width)) {
    return 0;  // As in SMT-LIB. C++ leaves it undefined, so a lemma concludes that it does not
               // occur.
  }
  switch (kind) {
    case Kind::add:
      return (a + b) & ones(width);
    case Kind::sub:
      return (a - b) & ones(width);
    case Kind::mul:
      return (a * b) & ones(width);
    case Kind::bit_and:
      return a & b;
    case Kind::bit_or:
      return a | b;
    case Kind::bit_xor:
      return a ^ b;
    case Kind::shift_left:
      return (a << b) & ones(width);
    case Kind::shift_right:
      return a >> b;
    case Kind::equal:
      return a == b ? ones(width) : 0;
    case Kind::leading_zeros:
      return std::countl_zero(static_cast<std::uint64_t>(a));
    default:
      throw std::logic_error("no operation");
  }
}

// A node's place in its trace. Node 0 is the constant 0.
using NodeId = std::size_t;

struct Node {
  Kind kind;
  int width = 0;
  NodeId left = 0;
  NodeId right = 0;
  Uint128 number = 0;  // A constant's value, or an input's place.

  auto operator<=>(const Node&) const = default;
};

// if_clear ^ (mask & (if_set ^ if_clear)), on words of 64 bits.
struct Selection {
  NodeId mask;
  NodeId if_set;
  NodeId if_clear;
};

class Trace {
 public:
  Trace() { constant(0); }

  // An operation on constants gives a constant, and one that was done before gives the same node.
  NodeId add(const Node& node);
  NodeId constant(Uint128 value) { return add({.kind = Kind::constant, .number = value}); }
  // Does what `other` does, on these nodes as its inputs. Returns the nodes of its outputs.
  std::vector<NodeId> replay(const Trace& other, const std::vector<NodeId>& arguments);
  // Breaks the code: the node's operation is left out, and it gives its left operand.
  void leave_out(NodeId id) { nodes_[id] = {Kind::bit_or, nodes_[id].width, nodes_[id].left, 0}; }

  std::vector<std::uint64_t> run(const std::vector<std::uint64_t>& arguments) const;

  std::optional<Selection> selection_at(NodeId id) const;
  const Node& operator[](NodeId id) const { return nodes_[id]; }
  std::size_t size() const { return nodes_.size(); }

  std::vector<NodeId> inputs;
  std::vector<NodeId> outputs;

 private:
  std::vector<Node> nodes_;
  std::map<Node, NodeId> known_;
};

}  // namespace taper::proofs::word
