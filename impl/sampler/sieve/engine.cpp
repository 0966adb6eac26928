// The sieve in front of another engine. It decides nearly every sample of a chunk, and sets the
// other inputs aside. That engine then runs on a fixed number of places, full or empty, which shows
// nothing.
#include "taper/impl/sampler/engine.hpp"

#include <algorithm>
#include <bit>

#include "taper/impl/sampler/sieve/dispatch.hpp"
#include "taper/impl/sampler/sieve/plan.hpp"

namespace taper::impl {
namespace {

using sieve::Slots;

// No sample is larger: √(256 ln 2) < 14.
constexpr Word largest_gaussian = 14;
// Its u1 is next to 1, so it is never in doubt.
constexpr SamplerInput padding{~Uint128{0}, 0};

class SieveEngine final : public Sampler::Engine {
 public:
  SieveEngine(const SamplerParams& params, const sieve::Scale& scale)
      : plain_(make_short_engine(params)),
        unbounded_(params.bound ? make_short_engine({params.kappa, params.sigma}) : plain_),
        kernels_(&dispatched<SieveKernels>()),
        plan_(sieve::plan_for(params, scale, kernels_->lanes)),
        largest_(largest_gaussian * (params.sigma.scaled(0).word(0) + 1)),
        wraps_(params.q <= 2 * largest_),
        numbers_{.scale = scale,
                 .kappa = params.kappa,
                 .slots = 0,
                 .places = 0,
                 .bound = params.bound && *params.bound < largest_
                              ? static_cast<HalfWord>(params.bound->word(0))
                              : sieve::no_bound,
                 .q = params.q.word(0)} {}

  void sample(std::span<const SamplerInput> inputs, std::span<std::uint64_t> out) const override {
    if (wraps_) {
      plain_->sample(inputs, out);
    } else {
      in_chunks(inputs, out, kernels_->settle, &Engine::sample);
    }
  }

  void sample_signed(std::span<const SamplerInput> inputs, std::span<Int128> out) const override {
    in_chunks(inputs, out, kernels_->settle_signed, &Engine::sample_signed);
  }

  SamplerStages<StageValue> stages(const SamplerInput& input) const override {
    return plain_->stages(input);
  }

  bool falls_back_vartime(const SamplerInput& input) const override {
    return plain_->falls_back_vartime(input);
  }

 private:
  template <class Out>
  using Settle = void (*)(const sieve::Chunk&, const Slots&, const void*, std::size_t, Out*);
  template <class Out>
  using Plain = void (Engine::*)(std::span<const SamplerInput>, std::span<Out>) const;

  template <class Out>
  void in_chunks(std::span<const SamplerInput> inputs, std::span<Out> out, Settle<Out> settle,
                 Plain<Out> plain) const {
    for (std::size_t first = 0; first < inputs.size(); first += plan_.chunk_size) {
      const std::size_t count = std::min(plan_.chunk_size, inputs.size() - first);
      const auto from = inputs.subspan(first, count);
      const auto to = out.subspan(first, count);
      if (count < plan_.least_chunk) {
        (*plain_.*plain)(from, to);
      } else {
        redo_vartime(run_chunk(from, to.data(), settle), from, to, plain);
      }
    }
  }

  // The declared exception: this branch shows that a chunk had too many doubts.
  template <class Out>
  [[gnu::noinline]] void redo_vartime(Word overflow, std::span<const SamplerInput> inputs,
                                      std::span<Out> out, Plain<Out> plain) const {
    if (overflow != 0) {
      (*plain_.*plain)(inputs, out);
    }
  }

  // Returns 0 unless there was an overflow, which leaves the output wrong.
  template <class Out>
  Word run_chunk(std::span<const SamplerInput> inputs, Out* out, Settle<Out> settle) const {
    sieve::Chunk chunk = numbers_;
    const sieve::Room room = plan_.room_for(inputs.size());
    chunk.slots = room.slots;
    chunk.places = room.places;
    Slots slots;
    slots.next_mark.fill(sieve::first_mark);
    std::fill_n(slots.slots.begin(), chunk.slots, Slots::Slot{});

    // Whole blocks keep their marks where their output ends, and the rest go through a copy.
    const std::size_t rest = inputs.size() % sieve::block;
    const std::size_t whole = inputs.size() - rest;
    void* marked = reinterpret_cast<char*>(out + whole) - sizeof(HalfWord) * whole;
    std::array<HalfWord, sieve::block> last_marked;
    kernels_->sift(chunk, inputs.data(), whole, marked, slots);
    if (rest > 0) {
      std::array<SamplerInput, sieve::block> last;
      std::fill(std::copy_n(&inputs[whole], rest, last.begin()), last.end(), padding);
      kernels_->sift(chunk, last.data(), last.size(), last_marked.data(), slots);
      wipe(last.data(), sizeof last);
    }

    const Word overflow = resolve(chunk, slots);

    settle(chunk, slots, marked, whole, out);
    if (rest > 0) {
      std::array<Out, sieve::block> last;
      settle(chunk, slots, last_marked.data(), last.size(), last.data());
      std::copy_n(last.begin(), rest, out + whole);
      wipe(last.data(), sizeof last);
      wipe(last_marked.data(), sizeof last_marked);
    }
    wipe(&slots, offsetof(Slots, slots) + chunk.slots * sizeof(Slots::Slot));
    return overflow;
  }

  // The second stage, which gives each place its sample.
  Word resolve(const sieve::Chunk& chunk, Slots& slots) const {
    std::array<SamplerInput, sieve::most_slots> inputs;
    std::array<Int128, sieve::most_slots> samples;
    const Word overflow = kernels_->pack(chunk, slots, inputs.data());
    unbounded_->sample_signed({inputs.data(), chunk.places}, {samples.data(), chunk.places});
    slots.samples = {};
    std::transform(samples.begin(), samples.begin() + static_cast<std::ptrdiff_t>(chunk.places),
                   slots.samples.begin(),
                   [](Int128 sample) { return static_cast<HalfWord>(sample); });
    wipe(inputs.data(), chunk.places * sizeof(SamplerInput));
    wipe(samples.data(), chunk.places * sizeof(Int128));
    return overflow;
  }

  std::shared_ptr<const Sampler::Engine> plain_;
  std::shared_ptr<const Sampler::Engine> unbounded_;
  const SieveKernels* kernels_;
  sieve::Plan plan_;
  Word largest_;  // No sample is farther from 0.
  bool wraps_;    // Whether a sample can reach q/2.
  sieve::Chunk numbers_;
};

}  // namespace

std::shared_ptr<const Sampler::Engine> make_fast_engine(const SamplerParams& params) {
  const std::optional<sieve::Scale> scale = sieve::scale_for(params);
  return scale ? std::make_shared<SieveEngine>(params, *scale) : make_short_engine(params);
}

}  // namespace taper::impl
