#include "taper/impl/key_file.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <sodium.h>
#include <unistd.h>

#include "taper/base/error.hpp"
#include "taper/base/file.hpp"

namespace taper::impl {
namespace {

constexpr std::string_view magic = "taper key ";
constexpr std::size_t longest_params = std::size_t{1} << 24;
constexpr std::size_t checksum_bytes = crypto_hash_sha256_BYTES;

std::string_view as_text(const BitString& bits) {
  return {reinterpret_cast<const char*>(bits.bytes().data()), bits.bytes().size()};
}

std::string checksum(std::initializer_list<std::string_view> parts) {
  crypto_hash_sha256_state state;
  crypto_hash_sha256_init(&state);
  for (const std::string_view part : parts) {
    crypto_hash_sha256_update(&state, reinterpret_cast<const std::uint8_t*>(part.data()),
                              part.size());
  }
  std::string digest(checksum_bytes, '\0');
  crypto_hash_sha256_final(&state, reinterpret_cast<std::uint8_t*>(digest.data()));
  return digest;
}

template <class Write>
void with_parts(const Prf& prf, const Write& write) {
  const std::string header =
      fmt::format("{}{}\n{}\n", magic, key_file_version, to_json(prf.params()).dump());
  write({header, as_text(prf.key()), checksum({header, as_text(prf.key())})});
}

// Byte by byte, so that no part of the key lands in a buffer that is not wiped.
std::string read_line(int descriptor, std::size_t longest) {
  std::string line;
  for (char byte = 0; line.size() < longest && read_some(descriptor, {&byte, 1}) == 1;) {
    line += byte;
    if (byte == '\n') {
      break;
    }
  }
  return line;
}

void check_version(const std::string& line) {
  if (line.size() < magic.size() && magic.starts_with(line)) {
    throw InputError(line.empty() ? "the file is empty"
                                  : "the file is truncated in its first line");
  }
  if (!line.starts_with(magic)) {
    throw InputError("not a taper key file; make one with taper keygen");
  }
  if (!line.ends_with('\n')) {
    throw InputError("the file is truncated or altered in its first line");
  }
  if (line.ends_with("\r\n")) {
    throw InputError(
        "the file was altered: its line ends were converted, but a key file is binary");
  }
  const Natural version = with_context("the file was altered", [&] {
    return Natural::parse(line.substr(magic.size(), line.size() - magic.size() - 1), "its version");
  });
  if (version != key_file_version) {
    throw InputError(fmt::format("the file has format version {}, {} the version {} of this taper",
                                 version.to_string(), version == 0 ? "not" : "newer than",
                                 key_file_version));
  }
}

// Grows with what arrives, so a short file that claims a large key takes no memory.
BitString read_up_to(int descriptor, std::size_t bytes) {
  SecretVector<char> chunk(std::size_t{1} << 16);
  BitString content;
  content.reserve(8 * std::min(bytes, size_if_regular(descriptor)));
  while (content.size() < 8 * bytes) {
    const std::size_t wanted = std::min(chunk.size(), bytes - content.size() / 8);
    const std::size_t got = read_some(descriptor, std::span(chunk).first(wanted));
    if (got == 0) {
      break;
    }
    content.append(BitString::from_text({chunk.data(), got}));
  }
  return content;
}

}  // namespace

void save_key(const Prf& prf, const std::filesystem::path& path, bool replace) {
  with_parts(prf, [&](std::initializer_list<std::string_view> parts) {
    write_file(path, parts, {.secret = true, .replace = replace});
  });
}

void write_key(const Prf& prf, int descriptor) {
  with_parts(
      prf, [&](std::initializer_list<std::string_view> parts) { write_stream(descriptor, parts); });
}

Prf load_key(const std::filesystem::path& path) {
  const InputFile file(path);
  return with_context(path.string(), [&] { return read_key(file.descriptor()); });
}

bool is_key_file(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored) && ::access(path.c_str(), R_OK) == 0 &&
         read_line(InputFile(path).descriptor(), magic.size()) == magic;
}

Prf read_key(int descriptor) {
  const std::string first_line = read_line(descriptor, 64);
  check_version(first_line);
  const std::string second_line = read_line(descriptor, longest_params);
  if (!second_line.ends_with('\n')) {
    throw InputError("the file is truncated or altered in its parameters");
  }
  const FunctionParams params = with_context("the file's parameters were altered", [&] {
    return read_function(Json::parse(second_line));
  });

  const std::size_t key_bits = shape_of(params).key_bits;
  const std::size_t key_bytes = ceil_div(key_bits, 8);
  BitString key = read_up_to(descriptor, key_bytes);
  const BitString rest = read_up_to(descriptor, checksum_bytes + 1);
  if (rest.size() < 8 * checksum_bytes) {
    throw InputError(
        fmt::format("the file is truncated: its parameters call for {} bytes of key and checksum, "
                    "and it has {}",
                    key_bytes + checksum_bytes, (key.size() + rest.size()) / 8));
  }
  if (rest.size() > 8 * checksum_bytes) {
    throw InputError("the file was altered: it goes on past its checksum");
  }
  if (as_text(rest) != checksum({first_line, second_line, as_text(key)}) ||
      key.field(key_bits, key.size() - key_bits) != 0) {
    throw InputError("the file was altered: its checksum does not match");
  }
  key.truncate(key_bits);
  return {params, std::move(key)};
}

}  // namespace taper::impl
