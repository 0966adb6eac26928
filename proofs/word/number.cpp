#include "taper/proofs/word/number.hpp"

#include "taper/proofs/solver/functions.hpp"

namespace taper::proofs::word {

using spec::pow2;

expr Number::value() const { return spec::rational_pow2(-layout_.point) * z3::to_real(whole()); }

expr Number::is_well_formed() const {
  z3::context& context = words_.front().ctx();
  std::vector<expr> each;
  each.reserve(words_.size());
  for (int i = 0; i < layout_.words(); ++i) {
    each.push_back(0 <= words_[i] && words_[i] <= whole_number(context, pow2(layout_.high(i)) - 1));
  }
  return conjunction(context, each);
}

expr Number::is(const expr& term) const {
  return is_well_formed() && value() == (term.is_int() ? z3::to_real(term) : term);
}

expr Number::is_truncation(const expr& term, const expr& steps) const {
  if (const fn::Function* function = fn::applied_in(term);
      function == nullptr || function->name != "trunc" || !steps.is_int()) {
    throw std::logic_error("a truncation is a whole number of steps");
  }
  const expr exact = term.arg(0);
  const expr ulp = term.arg(1);
  return is(ulp * z3::to_real(steps)) && value() <= exact && exact < value() + ulp;
}

expr Number::sum_from(int bit) const {
  z3::context& context = words_.front().ctx();
  const auto power = [&](int exponent) { return whole_number(context, pow2(exponent)); };
  const int first = bit / layout_.limb_bits;
  expr sum =
      bit % layout_.limb_bits == 0 ? words_[first] : words_[first] / power(bit % layout_.limb_bits);
  for (int i = first + 1; i < layout_.words(); ++i) {
    sum = sum + power(i * layout_.limb_bits - bit) * words_[i];
  }
  if (!layout_.is_signed) {
    return sum;
  }
  const int top = (layout_.bits - 1) / layout_.limb_bits;
  return sum - z3::ite(words_[top] >= power(layout_.high(top) - 1), power(layout_.bits - bit),
                       context.int_val(0));
}

Number Results::next(const Layout& layout) {
  std::vector<expr> words;
  while (std::ssize(words) < layout.words()) {
    words.push_back(words_.at(read_++));
  }
  return {layout, words};
}

}  // namespace taper::proofs::word
