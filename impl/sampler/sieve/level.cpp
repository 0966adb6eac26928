// The sieve on SieveLanes, compiled once for each SIMD level.
#include "taper/impl/sampler/sieve/dispatch.hpp"
#include "taper/impl/sampler/sieve/marks.hpp"
#include "taper/impl/sampler/sieve/shuffles.hpp"
#include "taper/impl/sampler/sieve/sieve_lanes.hpp"

namespace taper::impl {
namespace TAPER_LEVEL {
namespace {

using sieve::Chunk;
using sieve::Slots;
using Value = SieveLanes::Value;

constexpr std::size_t registers = SieveLanes::registers;
static_assert(sieve::block % Value::size == 0 && half_lanes <= sieve::most_lanes);

NativeHalves all(std::size_t number) { return NativeHalves{} + static_cast<HalfWord>(number); }

// NOLINTBEGIN(modernize-avoid-c-arrays): std::array's code would be shared.
// Whole if κ = 128, which needs no shift.
template <std::size_t Rows, bool Whole>
struct Inputs {
  // Each half of an input has that many bits.
  Inputs(const SamplerInput* inputs, int bits) {
    TAPER_UNROLL
    for (std::size_t i = 0; i < registers; ++i, inputs += half_lanes) {
      Pair low[2];
      Pair high[2];
      TAPER_UNROLL
      for (std::size_t j = 0; j < words_in_pair; ++j) {
        transpose<0>(inputs + j * native_lanes, low[0].parts[j], low[1].parts[j]);
        transpose<1>(inputs + j * native_lanes, high[0].parts[j], high[1].parts[j]);
      }
      TAPER_UNROLL
      for (std::size_t u = 0; u < 2; ++u) {
        if constexpr (Rows == 8) {
          put(2 * u, i, (high[u] << Pair(128 - bits)) | (low[u] >> 1 >> Pair(bits - 65)));
          put(4 + 2 * u, i, low[u]);
        } else {
          put(2 * u, i, Whole ? low[u] : low[u] << Pair(64 - bits));
        }
      }
    }
  }

  void put(std::size_t row, std::size_t i, const Pair& words) {
    rows[row].parts[i] = halves_of<0>(words);
    rows[row + 1].parts[i] = halves_of<1>(words);
  }

  Value rows[Rows];  // As a slot has them.
};
// NOLINTEND(modernize-avoid-c-arrays)

template <std::size_t Rows, bool Whole>
void fill_slots(const Inputs<Rows, Whole>& inputs, const Value& words, Slots::Slot* slot,
                std::size_t used) {
  for (NativeHalves mark = all(sieve::first_mark); used > 0; --used, ++slot, mark = mark + 1) {
    TAPER_UNROLL
    for (std::size_t row = 0; row < Rows; ++row) {
      auto held = load<NativeHalves>(&slot->input[row]);
      TAPER_UNROLL
      for (std::size_t i = 0; i < registers; ++i) {
        held = if_equal(words.parts[i], mark, inputs.rows[row].parts[i], held);
      }
      store(&slot->input[row], held);
    }
  }
}

template <std::size_t Rows, bool Whole = false>
[[gnu::flatten]] void sift_rows(Chunk chunk, const SamplerInput* from, std::size_t count, char* to,
                                Slots& slots) {
  SieveLanes arith;
  auto next_mark = load<NativeHalves>(&slots.next_mark);
  for (std::size_t first = 0; first < count; first += Value::size) {
    const Inputs<Rows, Whole> inputs(from + first, chunk.kappa / 2);
    const SieveLanes::Input u1{inputs.rows[1], inputs.rows[0]};
    const SieveLanes::Input u2{inputs.rows[3], inputs.rows[2]};
    auto [words, in_doubt] = SieveLanes::decide(
        u1, u2, sieve::square_of_sample(arith, Value(chunk.scale.variance), u1, u2),
        chunk.scale.root_bits);
    TAPER_UNROLL
    for (std::size_t i = 0; i < registers; ++i, to += sizeof(NativeHalves)) {
      words.parts[i] = marked(words.parts[i], in_doubt.parts[i], next_mark);
      store(to, words.parts[i]);
    }
    fill_slots(inputs, words, slots.slots.data(), chunk.slots);
  }
  store(&slots.next_mark, next_mark);
}

void sift(const Chunk& chunk, const SamplerInput* inputs, std::size_t count, void* marked,
          Slots& slots) {
  const auto up_to_128 = chunk.kappa == 128 ? sift_rows<4, true> : sift_rows<4>;
  (chunk.kappa > 128 ? sift_rows<8> : up_to_128)(chunk, inputs, count, static_cast<char*>(marked),
                                                 slots);
}

// Two rows of the slot that goes to that place. An empty slot has zeros, so it may go anywhere.
Word word_for(std::size_t place, std::size_t row, const Chunk& chunk, const Slots& slots) {
  const auto first_place = load<NativeHalves>(&slots.first_place);
  NativeHalves low{};
  NativeHalves high{};
  for (std::size_t k = 0; k < chunk.slots && k <= place; ++k) {
    const auto of_row = [&](std::size_t i) {
      return if_equal(first_place, all(place - k), load<NativeHalves>(&slots.slots[k].input[i]),
                      NativeHalves{});
    };
    low = low | of_row(row);
    high = high | of_row(row + 1);
  }
  return any_of(joined(low, high));
}

[[gnu::flatten]] Word pack(const Chunk& chunk, Slots& slots, SamplerInput* places) {
  Word doubts = 0;
  Word overflow = 0;
  for (std::size_t lane = 0; lane < half_lanes; ++lane) {
    const Word count = slots.next_mark[lane] - sieve::first_mark;
    slots.first_place[lane] = static_cast<HalfWord>(doubts);
    doubts += count;
    overflow |= chunk.slots - count;
  }
  const int bits = chunk.kappa / 2;
  for (std::size_t place = 0; place < chunk.places; ++place) {
    const auto input = [&](std::size_t row) {
      const Uint128 first = word_for(place, row, chunk, slots);
      return bits > 64 ? (first << (bits - 64)) | word_for(place, row + 4, chunk, slots)
                       : first >> (64 - bits);
    };
    places[place] = {input(0), input(2)};
  }
  return (overflow | (chunk.places - doubts)) >> 63;
}

// Calls `finish(first, samples, which are negative)` with each register of words.
template <class Finish>
void for_each_settled(Chunk chunk, const Slots& slots, const char* from, std::size_t count,
                      const Finish& finish) {
  const NativeHalves to_place = load<NativeHalves>(&slots.first_place) - all(sieve::first_mark);
  for (std::size_t first = 0; first < count; first += Value::size) {
    Value words;
    TAPER_UNROLL
    for (std::size_t i = 0; i < registers; ++i, from += sizeof(NativeHalves)) {
      words.parts[i] = load<NativeHalves>(from);
    }
    const Value place = Value::each([&](auto word) { return word + to_place; }, words);
    for (std::size_t group = 0; group < chunk.places; group += 8) {
      words = Value::each(
          [&](auto word, auto its_place) {
            return if_less(its_place, all(group), word,
                           entry_of_8(&slots.samples[group], its_place));
          },
          words, place);
    }
    if (chunk.bound != sieve::no_bound) {
      words = Value::each([&](auto word) { return bounded(word, all(chunk.bound)); }, words);
    }
    TAPER_UNROLL
    for (std::size_t i = 0; i < registers; ++i) {
      const NativeHalves sign = mask_if_less(words.parts[i], NativeHalves{});
      TAPER_UNROLL
      for (std::size_t j = 0; j < words_in_pair; ++j) {
        finish(first + i * half_lanes + j * native_lanes, joined(words.parts[i], sign).parts[j],
               joined(sign, sign).parts[j]);
      }
    }
  }
}

[[gnu::flatten]] void settle(const Chunk& chunk, const Slots& slots, const void* marked,
                             std::size_t count, std::uint64_t* out) {
  for_each_settled(chunk, slots, static_cast<const char*>(marked), count,
                   [out, q = Native{} + chunk.q](std::size_t first, Native n, Native sign) {
                     store(out + first, residue(n, sign, q));
                   });
}

[[gnu::flatten]] void settle_signed(const Chunk& chunk, const Slots& slots, const void* marked,
                                    std::size_t count, Int128* out) {
  for_each_settled(
      chunk, slots, static_cast<const char*>(marked), count,
      [out](std::size_t first, Native n, Native sign) { store_joined(out + first, n, sign); });
}

}  // namespace
}  // namespace TAPER_LEVEL

constinit const SieveKernels SieveKernels::TAPER_LEVEL = {
    .lanes = TAPER_LEVEL::half_lanes,
    .sift = TAPER_LEVEL::sift,
    .pack = TAPER_LEVEL::pack,
    .settle = TAPER_LEVEL::settle,
    .settle_signed = TAPER_LEVEL::settle_signed};

}  // namespace taper::impl
