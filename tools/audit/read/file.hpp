// Files of samples as people save them, read in constant memory.
#pragma once

#include <functional>

#include "taper/base/input.hpp"

namespace taper::tools {

struct SampleFileOptions {
  std::string format = "auto";
  std::optional<std::string> column = std::nullopt;  // A header's name, or a number from 1.
};

// auto, text, npy, and the raw little-endian integers i8 to u64.
const std::vector<std::string>& sample_formats();

// Gets each sample and its line, or its position in a binary file.
using SampleSink = std::function<void(Int128 sample, std::uint64_t place)>;

// Returns how the file was understood. Throws InputError, with the line and the cause.
std::string read_samples(ByteReader& bytes, const SampleFileOptions& options,
                         const SampleSink& sink);

// The text part of that.
std::string read_text_samples(ByteReader& bytes, const std::optional<std::string>& column,
                              const SampleSink& sink);

inline constexpr int max_sample_bits = 120;

}  // namespace taper::tools
