#include "taper/proofs/word/linear_encoder.hpp"

#include <algorithm>

namespace taper::proofs::word {

using spec::Integer;
using spec::pow2;

void LinearEncoder::set(NodeId node, const expr& term, int low, int high) {
  words_.insert_or_assign(node, atom(term, pow2(high - low) - 1, low));
}

Products LinearEncoder::products() const {
  Products all;
  for (const auto& [node, product] : products_) {
    all.push_back(product);
  }
  return all;
}

LinearEncoder::Word LinearEncoder::constant(const Integer& value) const {
  if (value == 0) {
    return {};
  }
  const auto zeros = static_cast<int>(lsb(value));
  const Integer odd = value >> zeros;
  return {{{zeros, std::make_shared<Atom>(Atom{number(odd), odd, true})}}};
}

LinearEncoder::Word LinearEncoder::atom(const expr& term, const Integer& most, int shift) {
  return most == 0 ? Word{} : Word{{{shift, std::make_shared<Atom>(Atom{term, most, false})}}};
}

LinearEncoder::Word LinearEncoder::mask(const expr& condition) const {
  return {choice(condition, constant(pow2(64) - 1), {}).pieces, condition};
}

expr LinearEncoder::term(const Word& word, int down) const {
  z3::expr_vector parts(*context_);
  for (const auto& [shift, atom] : word.pieces) {
    parts.push_back(shift == down ? atom->term : number(pow2(shift - down)) * atom->term);
  }
  if (parts.size() < 2) {
    return parts.empty() ? number(0) : parts[0];
  }
  return z3::sum(parts);
}

Integer LinearEncoder::most(const Word& word) {
  Integer total = 0;
  for (const auto& [shift, atom] : word.pieces) {
    total += atom->most << shift;
  }
  return total;
}

Integer LinearEncoder::possible_bits(const Word& word) {
  Integer bits = 0;
  for (const auto& [shift, atom] : word.pieces) {
    bits |= (atom->is_constant ? atom->most : pow2(spec::bit_length(atom->most)) - 1) << shift;
  }
  return bits;
}

int LinearEncoder::low_zeros(const Word& word) {
  return word.pieces.empty() ? 128 : std::ranges::min(word.pieces, {}, &Piece::shift).shift;
}

bool LinearEncoder::is_constant(const Word& word) {
  return std::ranges::all_of(word.pieces,
                             [](const Piece& piece) { return piece.atom->is_constant; });
}

// The bits from `from` up to `to`, where they stand.
LinearEncoder::Word LinearEncoder::slice(const Word& word, int from, int to) {
  Word kept;
  for (std::vector<Piece> left = word.pieces; !left.empty();) {
    const auto [shift, atom] = left.back();
    left.pop_back();
    const int end = shift + spec::bit_length(atom->most);
    if (end <= from || to <= shift || atom->most == 0) {
      continue;
    }
    if (from <= shift && end <= to) {
      kept.pieces.push_back({shift, atom});
      continue;
    }
    if (atom->cut == 0) {
      cut(*atom, (to < end ? to : from) - shift);
    }
    left.insert(left.end(), {{shift + atom->cut, atom->high}, {shift, atom->low}});
  }
  return kept;
}

void LinearEncoder::cut(Atom& atom, int at) {
  const Integer unit = pow2(at);
  const auto part = [&](const expr& term, const Integer& most) {
    return std::make_shared<Atom>(
        Atom{atom.is_constant ? number(most) : term, most, atom.is_constant});
  };
  atom.cut = at;
  atom.low = part(z3::mod(atom.term, number(unit)), atom.is_constant ? atom.most % unit : unit - 1);
  atom.high = part(atom.term / number(unit), atom.most / unit);
  if (!atom.is_constant) {
    quotients_.push_back({atom.high->term, atom.high->most});
  }
}

// To the left, or for a negative count to the right.
LinearEncoder::Word LinearEncoder::shifted(const Word& word, int count, int width) {
  Word moved = slice(word, std::max(0, -count), width - count);
  for (Piece& piece : moved.pieces) {
    piece.shift += count;
  }
  return moved;
}

LinearEncoder::Word LinearEncoder::choice(const expr& condition, const Word& first,
                                          const Word& second) const {
  const int zeros = std::min(low_zeros(first), low_zeros(second));
  return atom(z3::ite(condition, term(first, zeros), term(second, zeros)),
              std::max(most(first), most(second)) >> zeros, zeros);
}

LinearEncoder::Word LinearEncoder::sum(const Word& a, const Word& b, int width) {
  if (a.pieces.empty() || b.pieces.empty()) {
    return a.pieces.empty() ? b : a;
  }
  if ((possible_bits(a) & possible_bits(b)) == 0) {
    Word both{a.pieces};
    both.pieces.insert(both.pieces.end(), b.pieces.begin(), b.pieces.end());
    return both;
  }
  const int zeros = std::min(low_zeros(a), low_zeros(b));
  return slice(atom(term(a, zeros) + term(b, zeros), (most(a) + most(b)) >> zeros, zeros), 0,
               width);
}

LinearEncoder::Word LinearEncoder::difference(const Word& a, const Word& b, int width) {
  if (a.pieces.empty() && most(b) == 1 && width == 64) {
    return mask(term(b) >= 1);
  }
  if (is_constant(a) && most(a) >= most(b)) {
    return atom(term(a) - term(b), most(a));
  }
  return slice(atom(term(a) + number(pow2(width)) - term(b), most(a) + pow2(width)), 0, width);
}

LinearEncoder::Word LinearEncoder::product(NodeId node, const Word& a, const Word& b, int width) {
  if (a.pieces.empty() || b.pieces.empty()) {
    return {};
  }
  products_.insert_or_assign(node, Product{term(a), most(a), term(b), most(b)});
  const int zeros = low_zeros(a) + low_zeros(b);
  const expr odd = term(a, low_zeros(a)) * term(b, low_zeros(b));
  const Word& whole =
      product_atoms_.try_emplace(odd.id(), atom(odd, (most(a) * most(b)) >> zeros)).first->second;
  return shifted(whole, zeros, width);
}

// a AND b
LinearEncoder::Word LinearEncoder::common_bits(const Word& a, const Word& b) {
  if (a.mask && b.mask) {
    return mask(*a.mask && *b.mask);
  }
  if (a.mask || b.mask) {
    return a.mask ? choice(*a.mask, slice(b, 0, 64), {}) : choice(*b.mask, slice(a, 0, 64), {});
  }
  if (is_constant(a) && !is_constant(b)) {
    return common_bits(b, a);
  }
  // A constant keeps whole runs of bits. Two unknown words go bit by bit, which shipped code needs
  // for no more than one.
  const Integer bits = is_constant(b) ? most(b) : possible_bits(a) & possible_bits(b);
  Word common;
  for (int from = 0, to = 1; from < spec::bit_length(bits); from = to++) {
    if (!bit_test(bits, from)) {
      continue;
    }
    while (is_constant(b) && bit_test(bits, to)) {
      ++to;
    }
    const Word run = slice(a, from, to);
    common = sum(common,
                 is_constant(b) ? run : choice(term(slice(b, from, to), from) >= 1, run, {}), 128);
  }
  return common;
}

// a + b − weight · (a AND b): their OR for a weight of 1, and their XOR for 2.
LinearEncoder::Word LinearEncoder::other_bits(const Word& a, const Word& b, int common_weight) {
  if ((possible_bits(a) & possible_bits(b)) == 0) {
    return sum(a, b, 128);
  }
  return atom(term(a) + term(b) - common_weight * term(common_bits(a, b)),
              possible_bits(a) | possible_bits(b));
}

const LinearEncoder::Word& LinearEncoder::word_of(NodeId node) {
  const auto found = words_.find(node);
  return found != words_.end() ? found->second : words_.emplace(node, encode(node)).first->second;
}

LinearEncoder::Word LinearEncoder::encode(NodeId node) {
  const auto& [kind, width, left, right, value] = (*trace_)[node];
  if (kind == Kind::constant) {
    return constant((Integer(static_cast<std::uint64_t>(value >> 64)) << 64) +
                    static_cast<std::uint64_t>(value));
  }
  if (const std::optional<Selection> parts = trace_->selection_at(node)) {
    if (const std::optional<expr>& is_set = word_of(parts->mask).mask) {
      const Word& if_set = word_of(parts->if_set);
      return choice(*is_set, if_set, word_of(parts->if_clear));
    }
  }
  const Word& a = word_of(left);
  const Word& b = word_of(right);
  if ((kind == Kind::shift_left || kind == Kind::shift_right) && is_constant(b) &&
      most(b) < width) {
    return shifted(a, (kind == Kind::shift_left ? 1 : -1) * most(b).convert_to<int>(), width);
  }
  switch (kind) {
    case Kind::add:
      return sum(a, b, width);
    case Kind::sub:
      return difference(a, b, width);
    case Kind::mul:
      return product(node, a, b, width);
    case Kind::bit_and:
      return common_bits(a, b);
    case Kind::bit_or:
      return other_bits(a, b, 1);
    case Kind::bit_xor:
      return other_bits(a, b, 2);
    default:
      throw std::logic_error("an operation of this code has no linear term");
  }
}

}  // namespace taper::proofs::word
