#include "taper/cli/sample_file.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include <fmt/core.h>

#include "taper/params/error.hpp"

namespace taper::cli {
namespace {

constexpr std::string_view npy_magic = "\x93NUMPY";

struct Item {
  char kind = 'i';  // i, u or f
  std::size_t bytes = 8;
  bool big_endian = false;

  std::uint64_t word(std::string_view raw) const {
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < bytes; ++i) {
      bits = (bits << 8) | static_cast<unsigned char>(raw[big_endian ? i : bytes - 1 - i]);
    }
    return bits;
  }

  Int128 value(std::string_view raw, std::uint64_t place) const {
    const std::uint64_t bits = word(raw);
    if (kind != 'f') {
      const bool negative = kind == 'i' && bits >> (8 * bytes - 1) != 0;
      return Int128{bits} - (negative ? Int128{1} << (8 * bytes) : 0);
    }
    const double real = bytes == 8 ? std::bit_cast<double>(bits)
                                   : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
    if (real != std::floor(real) || std::abs(real) >= std::ldexp(1, max_sample_bits)) {
      throw InputError(
          fmt::format("sample {} is {}, not an integer below 2^{}", place, real, max_sample_bits));
    }
    return static_cast<Int128>(real);
  }
};

std::uint64_t read_items(ByteReader& bytes, const Item& item, const SampleSink& sink) {
  std::uint64_t count = 0;
  for (std::string_view raw; !(raw = bytes.peek(item.bytes)).empty(); bytes.consume(item.bytes)) {
    if (raw.size() < item.bytes) {
      throw InputError(fmt::format("the file ends inside sample {}, which takes {} bytes",
                                   count + 1, item.bytes));
    }
    ++count;
    sink(item.value(raw, count), count);
  }
  return count;
}

// What stands after `key` in NumPy's header, between the two marks.
std::string_view header_entry(std::string_view header, std::string_view key,
                              std::string_view opening, std::string_view closing) {
  const std::size_t colon = header.find(':', header.find(key));
  const std::size_t start = header.find_first_of(opening, colon);
  const std::size_t end =
      start == std::string_view::npos ? start : header.find_first_of(closing, start + 1);
  if (end == std::string_view::npos) {
    throw InputError(fmt::format("the .npy header has no {}", key));
  }
  return header.substr(start + 1, end - start - 1);
}

std::string read_npy(ByteReader& bytes, const SampleSink& sink) {
  const std::string_view start = bytes.peek(12);
  if (start.size() < 12 || !start.starts_with(npy_magic) || start[6] < 1 || start[6] > 3) {
    throw InputError("not a .npy file of version 1 to 3");
  }
  const Item length{'u', start[6] == 1 ? 2U : 4U};
  const std::size_t size =
      Natural(length.word(start.substr(8))).within(1, 1 << 16, "the length of the .npy header");
  bytes.consume(8 + length.bytes);
  const std::string header(bytes.peek(size).substr(0, size));
  if (header.size() < size) {
    throw InputError("the file ends inside its .npy header");
  }
  bytes.consume(size);

  const std::string_view type = header_entry(header, "descr", "'\"[", "'\"");
  const auto among = [&](std::size_t i, std::string_view allowed) {
    return allowed.find(type[i]) != std::string_view::npos;
  };
  if (type.size() != 3 || !among(0, "<>|") || !among(1, "iuf") ||
      !among(2, type[1] == 'f' ? "48" : "1248")) {
    throw InputError(fmt::format(
        "the .npy type \"{}\" is not an integer, or a float of 4 or 8 bytes", excerpt(type)));
  }
  Uint128 promised = 1;
  for (std::string_view shape = header_entry(header, "shape", "(", ")"); !trimmed(shape).empty();) {
    const std::string_view side = shape.substr(0, shape.find(','));
    promised = Natural(static_cast<std::uint64_t>(std::min<Uint128>(
                           promised * Natural::parse(trimmed(side), "a side of the .npy shape")
                                          .within(0, 1ULL << 60, "a side of the .npy shape"),
                           1ULL << 61)))
                   .within(0, 1ULL << 60, "the size of the .npy array");
    shape.remove_prefix(std::min(shape.size(), side.size() + 1));
  }
  const std::uint64_t count =
      read_items(bytes, {type[1], static_cast<std::size_t>(type[2] - '0'), type[0] == '>'}, sink);
  if (count != promised) {
    throw InputError(
        fmt::format("the .npy header promises {} samples, and the file has {}", promised, count));
  }
  return fmt::format("a NumPy array of {}", type);
}

}  // namespace

const std::vector<std::string>& sample_formats() {
  static const std::vector<std::string> all = {"auto", "text", "npy", "i64", "u64", "i32",
                                               "u32",  "i16",  "u16", "i8",  "u8"};
  return all;
}

std::string read_samples(ByteReader& bytes, const SampleFileOptions& options,
                         const SampleSink& sink) {
  const std::string_view start = bytes.peek(4096).substr(0, 4096);
  for (const std::string_view packed :
       {"PK\x03\x04", "\x1f\x8b\x08", "\x28\xb5\x2f\xfd", "\3757zXZ"}) {
    if (options.format == "auto" && start.starts_with(packed)) {
      throw InputError(
          "the file is compressed or an archive, as .gz, .npz and .xlsx are; unpack or export it "
          "first");
    }
  }
  const bool is_npy =
      options.format == "npy" || (options.format == "auto" && start.starts_with(npy_magic));
  if (!is_npy && (options.format == "auto" || options.format == "text")) {
    // Little-endian −2 and −257 start as the marks of UTF-16 do.
    const bool is_utf16 = (start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff")) &&
                          start.substr(2, 2) != "\xff\xff";
    if (!is_utf16 && start.find('\0') != std::string_view::npos) {
      throw InputError(
          "the file is binary, or UTF-16 with no byte-order mark; for raw integers give --format "
          "i64 or another width");
    }
    return read_text_samples(bytes, options.column, sink);
  }
  if (options.column) {
    throw InputError("--column is for text files");
  }
  if (is_npy) {
    return read_npy(bytes, sink);
  }
  if (start.starts_with(npy_magic)) {
    throw InputError("the file is a NumPy array, not raw integers; leave out --format");
  }
  read_items(bytes, {options.format[0], std::stoul(options.format.substr(1)) / 8}, sink);
  return "raw " + options.format;
}

}  // namespace taper::cli
