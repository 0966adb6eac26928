#include "taper/base/file.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <random>
#include <system_error>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "taper/base/error.hpp"

namespace taper::impl {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const fs::path& path, int error) {
  throw InputError(
      fmt::format("cannot write {}: {}", path.string(), std::generic_category().message(error)));
}

// The descriptor that a path such as /dev/stdout stands for, or −1. The file behind it is the
// caller's to append to, and not ours to replace.
int descriptor_named(const fs::path& path) {
  const fs::path plain = path.lexically_normal();
  const std::string name = plain.filename();
  int descriptor = -1;
  if (plain == "/dev/stdout" || plain == "/dev/stderr") {
    descriptor = name == "stdout" ? STDOUT_FILENO : STDERR_FILENO;
  } else if (plain.parent_path() == "/dev/fd" || plain.parent_path() == "/proc/self/fd") {
    const char* end = name.data() + name.size();
    descriptor = std::from_chars(name.data(), end, descriptor).ptr == end ? descriptor : -1;
  }
  return descriptor;
}

// A device or a pipe, which a rename would destroy.
bool is_stream(const fs::path& path) {
  std::error_code ignored;
  return descriptor_named(path) >= 0 || fs::is_other(path, ignored);
}

// Follows links, so that the link survives and its target is replaced.
fs::path resolved(const fs::path& path) {
  std::error_code error;
  const fs::path target = path.empty() ? path : fs::weakly_canonical(fs::absolute(path), error);
  if (error || target.empty()) {
    refuse(path, error ? error.value() : ENOENT);
  }
  // What is still a link has no target yet. A loop of links was refused above.
  const fs::path next = fs::read_symlink(target, error);
  return error ? target : resolved(target.parent_path() / next);
}

// These return 0 or errno.
int write_all(int file, std::initializer_list<std::string_view> parts) {
  for (std::string_view rest : parts) {
    while (!rest.empty()) {
      const ssize_t written = ::write(file, rest.data(), rest.size());
      if (written < 0 && errno != EINTR) {
        return errno;
      }
      rest.remove_prefix(std::max<ssize_t>(written, 0));
    }
  }
  return 0;
}

// Closes the file and removes its name, which is gone already if the file was renamed.
class Output {
 public:
  Output(int descriptor, fs::path temporary)
      : descriptor_(descriptor), temporary_(std::move(temporary)) {}
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output() {
    ::close(descriptor_);
    ::unlink(temporary_.c_str());
  }

 private:
  int descriptor_;
  fs::path temporary_;
};

// Refuses an existing target with no race. A system or a file system may lack the first way.
int rename_to_new(const fs::path& temporary, const fs::path& target) {
#ifdef RENAME_NOREPLACE
  if (::renameat2(AT_FDCWD, temporary.c_str(), AT_FDCWD, target.c_str(), RENAME_NOREPLACE) == 0) {
    return 0;
  }
  if (errno != EINVAL) {
    return errno;
  }
#endif
  return ::link(temporary.c_str(), target.c_str()) == 0 ? 0 : errno;
}

int publish(const fs::path& temporary, const fs::path& target, bool replace) {
  if (!replace) {
    return rename_to_new(temporary, target);
  }
  return ::rename(temporary.c_str(), target.c_str()) == 0 ? 0 : errno;
}

// Until then a power cut can undo the rename. A folder that may not be read, or whose file system
// has no such call, is left as it is.
int sync_folder(const fs::path& folder) {
  const int descriptor = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) {
    return errno == EACCES ? 0 : errno;
  }
  const int error = ::fsync(descriptor) == 0 || errno == EINVAL ? 0 : errno;
  ::close(descriptor);
  return error;
}

// Holds back Ctrl-C and its kin while a temporary file exists.
class SignalsHeld {
 public:
  SignalsHeld() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : signals) {
      sigaddset(&held, signal);
    }
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;
  ~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

  // Whether one has come that will end the program once it is let through.
  bool one_waits() const {
    sigset_t waiting;
    sigpending(&waiting);
    return std::ranges::any_of(signals, [&](int signal) {
      struct sigaction action{};
      return sigismember(&waiting, signal) == 1 && sigismember(&before_, signal) == 0 &&
             sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_DFL;
    });
  }

 private:
  static constexpr std::array signals = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXFSZ};
  sigset_t before_{};
};

}  // namespace

void check_writable(const fs::path& path, const WriteOptions& options) {
  if (is_stream(path)) {
    return;
  }
  const fs::path target = resolved(path);
  std::error_code ignored;
  if (fs::is_directory(target, ignored)) {
    refuse(path, EISDIR);
  }
  if (!options.replace && fs::exists(target, ignored)) {
    refuse(path, EEXIST);
  }
  if (::access(target.parent_path().c_str(), W_OK) != 0) {
    refuse(path, errno);
  }
}

void write_file(const fs::path& path, std::initializer_list<std::string_view> parts,
                const WriteOptions& options) {
  write_file_from(path, [&](const Sink& sink) { std::ranges::for_each(parts, sink); }, options);
}

void write_file_from(const fs::path& path, const std::function<void(const Sink&)>& produce,
                     const WriteOptions& options) {
  const auto check = [&](int error) {
    if (error != 0) {
      refuse(path, error);
    }
  };

  if (is_stream(path)) {
    const int named = descriptor_named(path);
    const int file = named >= 0 ? ::fcntl(named, F_DUPFD_CLOEXEC, 0)
                                : ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
    check(file < 0 ? errno : 0);
    const Output output(file, "");
    produce([&](std::string_view part) { check(write_all(file, {part})); });
    return;
  }
  const fs::path target = resolved(path);
  std::random_device entropy;
  const fs::path temporary =
      target.parent_path() / fmt::format(".taper-{:08x}{:08x}", entropy(), entropy());
  struct stat old{};
  const bool keeps_mode = !options.secret && ::stat(target.c_str(), &old) == 0;
  const SignalsHeld held;
  const int file = ::open(temporary.c_str(), O_WRONLY | O_CLOEXEC | O_CREAT | O_EXCL,
                          options.secret || keeps_mode ? 0600 : 0666);
  check(file < 0 ? errno : 0);
  const Output output(file, temporary);
  produce(
      [&](std::string_view part) { check(held.one_waits() ? EINTR : write_all(file, {part})); });
  if (keeps_mode) {
    ::fchmod(file, old.st_mode & 0777);  // Where that fails, the file stays private.
  }
  check(::fsync(file) != 0 ? errno : 0);
  check(publish(temporary, target, options.replace));
  check(sync_folder(target.parent_path()));
}

void write_stream(int descriptor, std::initializer_list<std::string_view> parts) {
  if (const int error = write_all(descriptor, parts); error != 0) {
    refuse("the output", error);
  }
}

InputFile::InputFile(const fs::path& path)
    : descriptor_(::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) {
    throw InputError(
        fmt::format("cannot read {}: {}", path.string(), std::generic_category().message(errno)));
  }
  if (std::error_code ignored; fs::is_directory(path, ignored)) {
    ::close(descriptor_);
    throw InputError(fmt::format("cannot read {}: it is a folder", path.string()));
  }
}

InputFile::~InputFile() { ::close(descriptor_); }

std::size_t read_some(int descriptor, std::span<char> buffer) {
  while (true) {
    if (const ssize_t got = ::read(descriptor, buffer.data(), buffer.size()); got >= 0) {
      return got;
    }
    if (errno != EINTR) {
      throw InputError("cannot read: " + std::generic_category().message(errno));
    }
  }
}

std::size_t size_if_regular(int descriptor) {
  struct stat status{};
  return ::fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
}

}  // namespace taper::impl
