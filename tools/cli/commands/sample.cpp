#include <cstring>
#include <limits>

#include <fmt/compile.h>

#include "taper/base/error.hpp"
#include "taper/impl/sampler/sampler.hpp"
#include "taper/spec/bounds/distance.hpp"
#include "taper/spec/sampler/sampler.hpp"
#include "taper/tools/cli/engine.hpp"
#include "taper/tools/cli/streams.hpp"

namespace taper::tools {
namespace {

SamplerParams read_params(const Arguments& arguments, Limits limits) {
  SamplerParams params;
  params.sigma = parse_ratio(arguments.text("--sigma"), "sigma");
  if (arguments.has("--kappa")) {
    params.kappa = checked_kappa(arguments.natural("--kappa"), limits);
  }
  if (arguments.has("--q")) {
    params.q = arguments.natural("--q");
  }
  if (arguments.has("--bound")) {
    params.bound = arguments.natural("--bound");
  }
  validate(params, limits);
  return params;
}

// Version 1.0 of NumPy's format: magic, a 16-bit length, and a dictionary padded to 64 bytes.
std::string npy_header(std::uint64_t count, bool is_unsigned) {
  constexpr std::size_t total = 128;
  constexpr std::size_t length = total - 10;
  const std::string dictionary =
      fmt::format("{{'descr': '<{}8', 'fortran_order': False, 'shape': ({},), }}",
                  is_unsigned ? 'u' : 'i', count);
  return fmt::format("\x93NUMPY\x01{:c}{:c}{:c}{:<{}}\n", 0, length, 0, dictionary, length - 1);
}

class SampleWriter {
 public:
  // `modulus` is absent for signed samples.
  SampleWriter(const std::string& format, std::uint64_t count,
               const std::optional<Natural>& modulus, impl::Sink sink)
      : sink_(std::move(sink)),
        format_(format),
        is_text_(format == "text"),
        unsigned_(modulus && *modulus > Natural::power_of_two(63)) {
    const int most_bits = format_ == "i64" ? 63 : 64;
    if (format_ != "text" && modulus && *modulus > Natural::power_of_two(most_bits)) {
      throw InputError(
          fmt::format("q = {} is above the limit 2^{} of --format {}; use --format text",
                      excerpt(modulus->to_string()), most_bits, format_));
    }
    if (format_ == "npy") {
      sink_(npy_header(count, unsigned_));
    }
  }

  template <class Number>
  void write(const Number& sample) {
    using Signed = std::numeric_limits<std::int64_t>;
    if (is_text_) {
      append_decimal(sample);
      buffer_.push_back('\n');
    } else if (unsigned_ || (sample >= Signed::min() && sample <= Signed::max())) {
      const std::uint64_t word =
          unsigned_ ? static_cast<std::uint64_t>(sample)
                    : static_cast<std::uint64_t>(static_cast<std::int64_t>(sample));
      buffer_.append(std::string_view(reinterpret_cast<const char*>(&word), sizeof word));
    } else {
      flush();
      append_decimal(sample);
      throw InputError(
          fmt::format("the sample {} does not fit the 64 bits of --format {}; use --format text",
                      excerpt({buffer_.data(), buffer_.size()}), format_));
    }
  }

  template <class Sample>
  void write_all(std::span<const Sample> samples) {
    if (is_text_ || !append_words(samples)) {
      for (const Int128 sample : samples) {
        write(sample);
      }
    }
    flush();
  }

  void flush() {
    sink_({buffer_.data(), buffer_.size()});
    buffer_.clear();
  }

 private:
  // Appends nothing unless they all fit. A residue always does.
  template <class Sample>
  bool append_words(std::span<const Sample> samples) {
    const std::size_t start = buffer_.size();
    buffer_.resize(start + sizeof(std::int64_t) * samples.size());
    char* to = buffer_.data() + start;
    bool fit = true;
    for (const Sample sample : samples) {
      const auto word = static_cast<std::int64_t>(sample);
      fit &= static_cast<Sample>(word) == sample;
      std::memcpy(to, &word, sizeof word);
      to += sizeof word;
    }
    buffer_.resize(fit ? buffer_.size() : start);
    return fit;
  }

  void append_decimal(const spec::Integer& sample) { buffer_.append(sample.str()); }
  void append_decimal(Int128 sample) {
    fmt::format_to(std::back_inserter(buffer_), FMT_COMPILE("{}"), sample);
  }

  impl::Sink sink_;
  fmt::memory_buffer buffer_;
  std::string format_;
  bool is_text_;
  bool unsigned_;
};

// `draw` is the sampler's batch function, signed or reduced.
template <class Sample>
void write_batches(const impl::Sampler& sampler,
                   void (impl::Sampler::*draw)(std::span<const impl::SamplerInput>,
                                               std::span<Sample>) const,
                   std::uint64_t count, impl::RandomStream& random, SampleWriter& writer) {
  // Past κ = 128 the second stage is slow, and a longer batch shares it.
  const std::uint64_t batch = sampler.params().kappa > 128 ? 16384 : 4096;
  SecretVector<impl::SamplerInput> inputs;
  SecretVector<Sample> samples;
  for (; count > 0; count -= inputs.size()) {
    inputs.resize(std::min(batch, count));
    samples.resize(inputs.size());
    sampler.draw_inputs(random, inputs);
    (sampler.*draw)(inputs, samples);
    writer.write_all<Sample>(samples);
  }
}

void write_samples(const Arguments& arguments, const impl::Sink& sink) {
  const Engine engine = chosen_engine(arguments);
  const SamplerParams params = read_params(arguments, limits_of(engine));
  const std::uint64_t count = arguments.word("--count");
  const bool reduced = arguments.has("--q");
  auto random = chosen_randomness(arguments);
  const bool named_npy =
      !arguments.has("--format") && arguments.find("--out").value_or("").ends_with(".npy");
  SampleWriter writer(named_npy ? "npy" : arguments.choice("--format", {"text", "i64", "npy"}),
                      count, reduced ? std::optional(params.q) : std::nullopt, sink);
  if (engine == Engine::spec) {
    const spec::Sampler sampler(params);
    for (std::uint64_t i = 0; i < count; ++i) {
      const spec::Integer u1 = spec::to_integer(random.bits(params.kappa / 2));
      const spec::Integer u2 = spec::to_integer(random.bits(params.kappa / 2));
      writer.write(reduced ? sampler.sample(u1, u2) : sampler.sample_signed(u1, u2));
      writer.flush();
    }
  } else if (const impl::Sampler sampler(params, library_engine(engine)); reduced) {
    write_batches<std::uint64_t>(sampler, &impl::Sampler::sample, count, random, writer);
  } else {
    write_batches<Int128>(sampler, &impl::Sampler::sample_signed, count, random, writer);
  }
}

int sample(const Arguments& arguments) {
  const std::string out = arguments.find("--out").value_or("-");
  check_destination(out);
  write_from(out, [&](const impl::Sink& sink) { write_samples(arguments, sink); });
  flush_output();
  if (const SamplerParams params = read_params(arguments, Limits::spec);
      params.kappa <= max_kappa && spec::distance_bound({params.kappa, params.sigma}) == 1) {
    fmt::print(stderr,
               "taper: warning: at this sigma, kappa = {} gives no bound on the distance from the "
               "Gaussian; raise --kappa\n",
               params.kappa);
  }
  return exit_ok;
}

}  // namespace

Command sample_command() {
  return {"sample",
          "Draw rounded Gaussian noise",
          {{"--sigma", "S", "standard deviation, read exactly: 3.2, 1e6 or 16/5 (required)"},
           {"--count", "N", "how many samples (required)"},
           {"--kappa", "K", "precision, even, from 8 to 256 (default 128)"},
           {"--q", "Q", "reduce into [0, Q), for Q up to 2^64; without it samples are signed"},
           {"--bound", "B", "replace a sample farther than B from 0 by 0"},
           seed_option(),
           engine_option(),
           {"--format", "F",
            "text (default), i64 (little-endian) or npy, which is the default for a name that ends "
            "in .npy"},
           {"--out", "FILE", "write them there, whole or not at all"}},
          {"taper sample --sigma 3.2 --count 10",
           "taper sample --sigma 16/5 --count 1000000 --q 3329 --format npy --out noise.npy"},
          sample};
}

}  // namespace taper::tools
