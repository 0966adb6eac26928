#include "taper/proofs/word/code.hpp"

#include <algorithm>

#include "taper/impl/simd/simd.hpp"
#include "taper/proofs/word/recorded.hpp"

namespace taper::proofs::word {
namespace {

using spec::Integer;
using spec::pow2;

template <class Word>
std::vector<Word> run_on(const Code& code, std::vector<Word> operands) {
  constexpr std::array each_form = {run<Form::scalar, Word>, run<Form::portable, Word>,
                                    run<Form::avx2, Word>, run<Form::avx512, Word>};
  const auto given = std::ssize(operands);
  operands.resize(most_words);
  std::vector<Word> results(most_words);
  // NOLINTNEXTLINE(misc-const-correctness): the call moves its pointers.
  Tape<Word> tape{operands.data(), results.data()};
  each_form.at(static_cast<std::size_t>(code.form))(code.call, tape);
  if (tape.in - operands.data() != given) {
    throw std::logic_error("the code reads another number of words than its operands have");
  }
  results.resize(tape.out - results.data());
  return results;
}

Integer draw_runs(int bits, std::mt19937_64& random) {
  const int length = random() % 2 == 0 ? bits : static_cast<int>(random() % (bits + 1));
  Integer value = 0;
  for (int done = 0; done < length;) {
    const int run = std::min(1 + static_cast<int>(random() % 64), length - done);
    const std::array<std::uint64_t, 4> fills = {0, ~std::uint64_t{0}, random(), random()};
    value = (value << run) + (fills.at(random() % fills.size()) >> (64 - run));
    done += run;
  }
  return value;
}

Integer draw_operand(const Operand& operand, std::mt19937_64& random) {
  const Layout& layout = operand.layout;
  Integer least = layout.is_signed ? -pow2(layout.bits - 1) : 0;
  Integer most = least + pow2(layout.bits) - 1;
  if (operand.drawn) {
    least = std::max(least, spec::ceil(operand.drawn->lo * pow2(layout.point)));
    most = std::min(most, spec::floor(operand.drawn->hi * pow2(layout.point)));
  }
  const Integer offset = draw_runs(spec::bit_length(most - least), random) % (most - least + 1);
  const std::array<Integer, 4> choices = {least + offset, most - offset, offset, -offset};
  const Integer& chosen = choices.at(random() % (least < 0 ? 4 : 2));
  return spec::floor_shift(std::clamp(chosen, least, most), -layout.zeros) * pow2(layout.zeros);
}

}  // namespace

Trace Code::trace() const {
  Trace trace;
  current_trace = &trace;
  std::vector<Recorded<64>> words;
  for (const Operand& operand : operands) {
    for (int i = 0; i < operand.layout.words(); ++i) {
      trace.inputs.push_back(trace.add({.kind = Kind::input, .number = words.size()}));
      words.push_back(Recorded<64>::at(trace.inputs.back()));
    }
  }
  for (const Recorded<64>& result : run_on(*this, words)) {
    trace.outputs.push_back(result.node());
  }
  current_trace = nullptr;
  for (NodeId node = 0; node < trace.size(); ++node) {
    if (trace[node].kind == Kind::equal && (form == Form::scalar || form == Form::portable)) {
      throw std::logic_error("== is recorded as a vector's, but on a plain word it gives a bool");
    }
  }
  return trace;
}

std::optional<Words> Code::run_real(const Words& words) const {
  const auto is_level = [&](impl::Simd level) { return impl::name_of(level) == name_of(form); };
  if (form != Form::scalar && std::ranges::none_of(impl::available_simd(), is_level)) {
    return std::nullopt;
  }
  return run_on(*this, words);
}

Point Code::draw(std::mt19937_64& random) const {
  Point point;
  for (const Operand& operand : operands) {
    point.push_back(draw_operand(operand, random));
  }
  if (steer) {
    steer(point, random);
  }
  return point;
}

Words Code::words_of(const Point& point) const {
  Words words;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const Layout& layout = operands[i].layout;
    const Integer bits = spec::mod(point[i], pow2(layout.bits));
    for (int word = 0; word < layout.words(); ++word) {
      const Integer limb = (bits >> (word * layout.limb_bits)) % pow2(layout.limb_bits);
      words.push_back((limb >> layout.low(word) << layout.low(word)).convert_to<std::uint64_t>());
    }
  }
  return words;
}

std::string_view name_of(Form form) {
  constexpr std::array<std::string_view, 4> names = {"scalar", "portable", "avx2", "avx512"};
  return names.at(static_cast<std::size_t>(form));
}

int limb_bits_of(Form form) {
  constexpr std::array bits = {64, 52, 28, 52};
  return bits.at(static_cast<std::size_t>(form));
}

}  // namespace taper::proofs::word
