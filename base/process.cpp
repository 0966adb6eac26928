#include "taper/base/process.hpp"

#include <array>
#include <atomic>
#include <csignal>
#include <cstring>
#include <mutex>
#include <thread>

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "taper/base/error.hpp"

#ifdef __APPLE__
extern "C" char** environ;
#endif

namespace taper::props {
namespace {

using Clock = std::chrono::steady_clock;

// A group of its own does not get the terminal's Ctrl-C, so the signal is passed on.
std::array<std::atomic<int>, 256> live_groups;

void end_groups_and_exit(int signal) {
  for (const auto& group : live_groups) {
    if (const int pid = group; pid != 0) {
      ::kill(-pid, SIGKILL);
    }
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void replace_live_group(int from, int to) {
  static std::once_flag installed;
  std::call_once(installed, [] {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE}) {
      if (const auto before = std::signal(signal, end_groups_and_exit); before != SIG_DFL) {
        std::signal(signal, before);
      }
    }
  });
  for (auto& group : live_groups) {
    if (int expected = from; group.compare_exchange_strong(expected, to)) {
      return;
    }
  }
}

// Appends what has arrived; false at the end of the stream.
bool read_into(int descriptor, std::string& text) {
  std::array<char, 1 << 16> buffer{};
  const ssize_t got = ::read(descriptor, buffer.data(), buffer.size());
  text.append(buffer.data(), std::max<ssize_t>(got, 0));
  return got > 0 || (got < 0 && (errno == EAGAIN || errno == EINTR));
}

// As write(2), but a reader that has gone gives an error and no signal.
ssize_t write_quietly(int descriptor, std::string_view text) {
  sigset_t broken_pipe;
  sigset_t before;
  sigemptyset(&broken_pipe);
  sigaddset(&broken_pipe, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &broken_pipe, &before);
  const ssize_t written = ::write(descriptor, text.data(), text.size());
  const int error = errno;
  sigset_t waiting;
  sigpending(&waiting);
  if (int taken = 0; sigismember(&waiting, SIGPIPE) == 1) {
    sigwait(&broken_pipe, &taken);
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  errno = error;
  return written;
}

}  // namespace

Process::Process(const std::string& command) {
  // Or another thread's program could inherit a pipe before it is marked to close.
  static std::mutex spawning;
  const std::scoped_lock lock(spawning);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  const std::array<int*, 3> ours = {&to_input_, &from_output_, &from_errors_};
  std::array<int, 3> theirs = {-1, -1, -1};
  int error = 0;
  for (int stream = 0; stream < 3 && error == 0; ++stream) {
    std::array<int, 2> ends = {-1, -1};
    error = ::pipe(ends.data()) == 0 ? 0 : errno;
    for (const int end : ends) {
      ::fcntl(end, F_SETFD, FD_CLOEXEC);
    }
    *ours.at(stream) = ends[stream == 0 ? 1 : 0];
    theirs.at(stream) = ends[stream == 0 ? 0 : 1];
    ::fcntl(*ours.at(stream), F_SETFL, O_NONBLOCK);
    posix_spawn_file_actions_adddup2(&actions, theirs.at(stream), stream);
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  std::array<std::string, 3> words = {"sh", "-c", command};
  const std::array<char*, 4> arguments = {words[0].data(), words[1].data(), words[2].data(),
                                          nullptr};
  if (error == 0) {
    error = posix_spawn(&pid_, "/bin/sh", &actions, &attributes, arguments.data(), environ);
  }
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  for (int stream = 0; stream < 3; ++stream) {
    ::close(theirs.at(stream));
    if (error != 0) {
      ::close(*ours.at(stream));
    }
  }
  if (error != 0) {
    throw ProcessError(fmt::format("could not be started: {}", std::strerror(error)));
  }
  replace_live_group(0, pid_);
}

Process::~Process() {
  // The end of its input lets a program that behaves finish by itself.
  ::close(to_input_);
  pollfd closed{from_output_, 0, 0};
  ::poll(&closed, 1, 200);
  ::kill(-pid_, SIGKILL);
  replace_live_group(pid_, 0);
  ::waitpid(pid_, nullptr, 0);
  ::close(from_output_);
  ::close(from_errors_);
}

std::string Process::exchange(std::string_view text, Seconds limit, std::size_t longest) {
  const auto deadline = Clock::now() + limit;
  for (std::size_t searched = 0;;) {
    if (const std::size_t end = output_.find('\n', searched); end != std::string::npos) {
      std::string line = output_.substr(0, end);
      output_.erase(0, end + 1);
      return line;
    }
    searched = output_.size();
    if (output_.size() > longest) {
      refuse(fmt::format("floods: it wrote more than {} bytes with no line break", longest));
    }
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now()).count();
    if (left <= 0) {
      refuse(
          fmt::format("hangs: no answer within {:g} s; does it flush each line?", limit.count()));
    }
    std::array<pollfd, 3> waiting = {{{text.empty() ? -1 : to_input_, POLLOUT, 0},
                                      {from_output_, POLLIN, 0},
                                      {from_errors_, POLLIN, 0}}};
    ::poll(waiting.data(), waiting.size(), static_cast<int>(std::min<std::int64_t>(left, 1000)));
    if (waiting[0].revents != 0) {
      const ssize_t written = write_quietly(to_input_, text);
      text.remove_prefix(written < 0 && errno == EPIPE ? text.size()
                                                       : std::max<ssize_t>(written, 0));
    }
    if (waiting[2].revents != 0) {
      read_errors();
    }
    if (waiting[1].revents != 0 && !read_into(from_output_, output_)) {
      refuse(how_it_ended());
    }
  }
}

void Process::read_errors() {
  constexpr std::size_t kept = 4096;
  if (from_errors_ >= 0 && !read_into(from_errors_, errors_)) {
    ::close(from_errors_);
    from_errors_ = -1;
  }
  errors_.erase(0, errors_.size() - std::min(errors_.size(), kept));
}

void Process::refuse(const std::string& what) {
  read_errors();
  errors_.erase(errors_.find_last_not_of("\r\n") + 1);
  const std::string last = errors_.substr(errors_.rfind('\n') + 1);
  throw ProcessError(last.empty() ? what : what + "; its last message: " + excerpt(last, 200));
}

std::string Process::how_it_ended() const {
  // Leaves it unreaped, so that its number still names the group.
  for (int tries = 0; tries < 100; ++tries) {
    siginfo_t end{};
    if (::waitid(P_PID, pid_, &end, WEXITED | WNOHANG | WNOWAIT) == 0 && end.si_pid == pid_) {
      // The shell reports a child's signal as 128 more.
      const bool exited = end.si_code == CLD_EXITED;
      const int signal = exited ? end.si_status - 128 : end.si_status;
      return signal > 0 && signal < 32
                 ? fmt::format("crashed: signal {} ({})", signal, strsignal(signal))
                 : fmt::format("exited with status {} before it answered", end.si_status);
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  return "closed its output before it answered";
}

}  // namespace taper::props
