// An unsigned integer that records what is done to it. It has no conversion to `bool`, so code that
// branches on one does not compile.
#pragma once

#include <concepts>

#include "taper/proofs/word/trace.hpp"

namespace taper::proofs::word {

// Where this thread's operations are recorded.
inline thread_local Trace* current_trace = nullptr;

template <int Width>
class Recorded {
 public:
  constexpr Recorded() = default;
  constexpr Recorded(Uint128 value) : constant_(value & ones(Width)) {}
  template <std::integral Integer>
  constexpr Recorded(Integer value) : Recorded(static_cast<Uint128>(value)) {}
  template <int Other>
  constexpr explicit(Other > Width) Recorded(Recorded<Other> other) {
    other = Other > Width ? other & ones(Width) : other;
    node_ = other.node_;
    constant_ = other.constant_;
  }
  // For the tables, which are built at compile time.
  constexpr explicit operator std::uint32_t() const {
    return node_ == 0 ? static_cast<std::uint32_t>(constant_)
                      : throw std::logic_error("a secret word leaves the trace");
  }

  static Recorded at(NodeId node) {
    Recorded word;
    if ((*current_trace)[node].kind == Kind::constant) {
      return (*current_trace)[node].number;
    }
    word.node_ = node;
    return word;
  }
  NodeId node() const { return node_ == 0 ? current_trace->constant(constant_) : node_; }

  static constexpr Recorded of(Kind kind, Recorded a, Recorded b) {
    if ((kind == Kind::shift_left || kind == Kind::shift_right) && b.node_ == 0 &&
        b.constant_ >= Width) {
      throw std::logic_error("the code shifts by a word's width or more");
    }
    if (a.node_ == 0 && b.node_ == 0) {
      return apply(kind, Width, a.constant_, b.constant_);
    }
    return at(current_trace->add({kind, Width, a.node(), b.node()}));
  }

  friend constexpr Recorded operator+(Recorded a, Recorded b) { return of(Kind::add, a, b); }
  friend constexpr Recorded operator-(Recorded a, Recorded b) { return of(Kind::sub, a, b); }
  friend constexpr Recorded operator*(Recorded a, Recorded b) { return of(Kind::mul, a, b); }
  friend constexpr Recorded operator&(Recorded a, Recorded b) { return of(Kind::bit_and, a, b); }
  friend constexpr Recorded operator|(Recorded a, Recorded b) { return of(Kind::bit_or, a, b); }
  friend constexpr Recorded operator^(Recorded a, Recorded b) { return of(Kind::bit_xor, a, b); }
  friend constexpr Recorded operator<<(Recorded a, Recorded b) {
    return of(Kind::shift_left, a, b);
  }
  friend constexpr Recorded operator>>(Recorded a, Recorded b) {
    return of(Kind::shift_right, a, b);
  }
  friend constexpr Recorded operator==(Recorded a, Recorded b) { return of(Kind::equal, a, b); }
  friend constexpr Recorded operator~(Recorded a) { return a ^ ones(Width); }
  constexpr Recorded& operator+=(Recorded b) { return *this = *this + b; }
  constexpr Recorded& operator&=(Recorded b) { return *this = *this & b; }
  constexpr Recorded& operator|=(Recorded b) { return *this = *this | b; }

 private:
  template <int>
  friend class Recorded;

  NodeId node_ = 0;  // 0 for a constant, which needs no trace.
  Uint128 constant_ = 0;
};

}  // namespace taper::proofs::word
