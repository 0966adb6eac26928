#pragma once

#include <filesystem>
#include <initializer_list>
#include <string_view>

namespace taper::impl {

struct WriteOptions {
  bool secret = false;  // Mode 0600.
  bool replace = true;  // Otherwise an existing file is an error.
};

// Throws InputError if `write_file` plainly could not succeed, so that long work is not lost.
void check_writable(const std::filesystem::path& path, const WriteOptions& options = {});

// Writes the parts to a temporary file and renames it, so the file appears whole or not at all.
// A device or a pipe is written to directly. Throws InputError with the system's reason.
void write_file(const std::filesystem::path& path, std::initializer_list<std::string_view> parts,
                const WriteOptions& options = {});

}  // namespace taper::impl
