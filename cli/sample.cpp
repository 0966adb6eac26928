#include <limits>

#include <fmt/format.h>

#include "taper/cli/command.hpp"
#include "taper/cli/streams.hpp"
#include "taper/impl/sampler/sampler.hpp"
#include "taper/params/error.hpp"
#include "taper/spec/sampler/sampler.hpp"

namespace taper::cli {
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
  SampleWriter(std::string format, std::uint64_t count, const std::optional<Natural>& modulus)
      : format_(std::move(format)), unsigned_(modulus && *modulus > Natural::power_of_two(63)) {
    const int most_bits = format_ == "i64" ? 63 : 64;
    if (format_ != "text" && modulus && *modulus > Natural::power_of_two(most_bits)) {
      throw InputError(
          fmt::format("q = {} is above the limit 2^{} of --format {}; use --format text",
                      excerpt(modulus->to_string()), most_bits, format_));
    }
    if (format_ == "npy") {
      print(npy_header(count, unsigned_));
    }
  }

  void write(Int128 sample) const {
    write_as(sample, [&] { return fmt::to_string(sample); });
  }
  void write(const spec::Integer& sample) const {
    write_as(sample, [&] { return sample.str(); });
  }

 private:
  template <class Number, class Show>
  void write_as(const Number& sample, const Show& show) const {
    if (format_ == "text") {
      print(show() + "\n");
      return;
    }
    using Signed = std::numeric_limits<std::int64_t>;
    if (!unsigned_ && (sample < Signed::min() || sample > Signed::max())) {
      throw InputError(
          fmt::format("the sample {} does not fit the 64 bits of --format {}; use --format text",
                      excerpt(show()), format_));
    }
    const std::uint64_t word = unsigned_
                                   ? static_cast<std::uint64_t>(sample)
                                   : static_cast<std::uint64_t>(static_cast<std::int64_t>(sample));
    print({reinterpret_cast<const char*>(&word), sizeof word});
  }

  std::string format_;
  bool unsigned_;
};

int sample(const Arguments& arguments) {
  const Engine engine = chosen_engine(arguments);
  const SamplerParams params = read_params(arguments, limits_of(engine));
  const std::uint64_t count = arguments.word("--count");
  const bool reduced = arguments.has("--q");
  auto random = chosen_randomness(arguments);
  const SampleWriter writer(arguments.choice("--format", {"text", "i64", "npy"}), count,
                            reduced ? std::optional(params.q) : std::nullopt);
  if (engine == Engine::spec) {
    const spec::Sampler sampler(params);
    for (std::uint64_t i = 0; i < count; ++i) {
      const spec::Integer u1 = spec::to_integer(random.bits(params.kappa / 2));
      const spec::Integer u2 = spec::to_integer(random.bits(params.kappa / 2));
      writer.write(reduced ? sampler.sample(u1, u2) : sampler.sample_signed(u1, u2));
    }
  } else {
    const impl::Sampler sampler(params);
    for (std::uint64_t i = 0; i < count; ++i) {
      const impl::SamplerInput input = sampler.draw_input(random);
      writer.write(reduced ? Int128{sampler.sample(input)} : sampler.sample_signed(input));
    }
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
           {"--format", "F", "text (default), i64 (little-endian) or npy"}},
          {"taper sample --sigma 3.2 --count 10",
           "taper sample --sigma 16/5 --count 1000000 --q 3329 --format npy > noise.npy"},
          sample};
}

}  // namespace taper::cli
