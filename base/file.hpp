// Reading and writing whole files. The names keep the namespace in which they were released.
#pragma once

#include <filesystem>
#include <functional>
#include <initializer_list>
#include <span>
#include <string_view>

namespace taper::impl {

struct WriteOptions {
  bool secret = false;  // Mode 0600. Otherwise a file that is replaced keeps its mode.
  bool replace = true;  // Otherwise an existing file is an error.
};

// Throws InputError if `write_file` plainly could not succeed, so that long work is not lost.
void check_writable(const std::filesystem::path& path, const WriteOptions& options = {});

// Writes the parts to a temporary file and renames it, so the file appears whole or not at all.
// A device or a pipe is written to directly. Throws InputError with the system's reason.
void write_file(const std::filesystem::path& path, std::initializer_list<std::string_view> parts,
                const WriteOptions& options = {});

// The same for content that is made piece by piece.
using Sink = std::function<void(std::string_view)>;
void write_file_from(const std::filesystem::path& path,
                     const std::function<void(const Sink&)>& produce,
                     const WriteOptions& options = {});

// To an open descriptor.
void write_stream(int descriptor, std::initializer_list<std::string_view> parts);

// These throw InputError with the system's reason.
class InputFile {
 public:
  explicit InputFile(const std::filesystem::path& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
};
// What has arrived, after waiting for at least one byte; 0 at the end.
std::size_t read_some(int descriptor, std::span<char> buffer);
// 0 for a pipe or a device.
std::size_t size_if_regular(int descriptor);

}  // namespace taper::impl
