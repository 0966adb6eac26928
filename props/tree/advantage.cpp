#include "taper/props/tree/advantage.hpp"

#include <algorithm>
#include <bit>

#include "taper/props/family/tiny.hpp"

namespace taper::props {

using spec::Rational;

Functions::Functions(const Family& family, std::uint64_t free, std::uint64_t fixed)
    : input_bits_(family.shape().input_bits), output_bits_(family.shape().output_bits) {
  const std::size_t key_bits = family.shape().key_bits;
  if (key_bits >= 64 || input_bits_ > 6 || output_bits_ << input_bits_ > 64) {
    throw std::invalid_argument("the family is too large to count over");
  }
  free &= (std::uint64_t{1} << key_bits) - 1;
  BitString inputs;
  for_every_string(input_bits_, [&](const BitString& input) { inputs.append(input); });
  std::uint64_t subset = 0;
  do {
    const BitString table =
        family.evaluate(BitString::from_field(subset | (fixed & ~free), key_bits), inputs);
    ++tables_[table.field(0, table.size())];
    ++keys_;
    subset = (subset - free) & free;
  } while (subset != 0);
}

Functions Functions::operator^(const Functions& other) const {
  Functions sum = *this;
  sum.keys_ *= other.keys_;
  sum.tables_.clear();
  for (const auto& [table, count] : tables_) {
    for (const auto& [other_table, other_count] : other.tables_) {
      sum.tables_[table ^ other_table] += count * other_count;
    }
  }
  return sum;
}

Functions& Functions::operator+=(const Functions& other) {
  keys_ += other.keys_;
  for (const auto& [table, count] : other.tables_) {
    tables_[table] += count;
  }
  return *this;
}

// The adversary says "real" on the transcripts that the family makes likelier than a random
// function.
Rational Functions::best(const Tables& consistent, const std::vector<std::uint64_t>& asked,
                         std::size_t queries, const Choices& choices) const {
  if (asked.size() == queries) {
    std::uint64_t keys = 0;
    for (const auto& [table, count] : consistent) {
      keys += count;
    }
    return std::max<Rational>(
        0, Rational(keys) / keys_ - spec::rational_pow2(-static_cast<int>(queries * output_bits_)));
  }
  Rational most = 0;
  for (const std::uint64_t input : choices(asked)) {
    std::map<std::uint64_t, Tables> by_answer;
    for (const auto& entry : consistent) {
      by_answer[(entry.first >> (input * output_bits_)) % (1U << output_bits_)].insert(entry);
    }
    std::vector<std::uint64_t> next = asked;
    next.push_back(input);
    Rational advantage = 0;
    for (const auto& [answer, tables] : by_answer) {
      advantage += best(tables, next, queries, choices);
    }
    most = std::max(most, advantage);
  }
  return most;
}

Rational Functions::distance_on(const std::vector<std::uint64_t>& inputs) const {
  return best(tables_, {}, inputs.size(),
              [&](const auto& asked) { return std::vector{inputs[asked.size()]}; });
}

Rational Functions::best_advantage(int queries) const {
  return best(tables_, {}, queries, [&](const auto& asked) {
    std::vector<std::uint64_t> fresh;
    for (std::uint64_t input = 0; input >> input_bits_ == 0; ++input) {
      if (std::ranges::find(asked, input) == asked.end()) {
        fresh.push_back(input);
      }
    }
    return fresh;
  });
}

Rational Functions::best_fixed_advantage(int queries) const {
  Rational most = 0;
  for (const auto& inputs : input_sets(input_bits_, queries)) {
    most = std::max(most, distance_on(inputs));
  }
  return most;
}

std::vector<std::vector<std::uint64_t>> input_sets(std::size_t bits, int size) {
  std::vector<std::vector<std::uint64_t>> sets;
  for (std::uint64_t members = 0; members >> (1U << bits) == 0; ++members) {
    if (std::popcount(members) == size) {
      auto& set = sets.emplace_back();
      for (std::uint64_t rest = members; rest != 0; rest &= rest - 1) {
        set.push_back(std::countr_zero(rest));
      }
    }
  }
  return sets;
}

}  // namespace taper::props
