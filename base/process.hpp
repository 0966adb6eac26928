// Talking to another program, line by line, whatever it does. The names keep the namespace in which
// they were released.
#pragma once

#include <chrono>
#include <stdexcept>
#include <string>

namespace taper::props {

// The program ended, hung or wrote without end. The message says which.
class ProcessError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Runs a shell command in a process group of its own, which ends with this object or with this
// program.
class Process {
 public:
  using Seconds = std::chrono::duration<double>;

  explicit Process(const std::string& command);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  // Sends `text`, and returns the next line that the program writes. Throws ProcessError if that
  // takes longer than `limit` or the line is longer than `longest`.
  std::string exchange(std::string_view text, Seconds limit, std::size_t longest);
  // Whether it has written more than was asked for.
  bool has_unread_output() const { return output_.find_first_not_of(" \r\n") != std::string::npos; }

 private:
  void read_errors();
  [[noreturn]] void refuse(const std::string& what);
  std::string how_it_ended() const;

  int pid_ = -1;
  int to_input_ = -1;
  int from_output_ = -1;
  int from_errors_ = -1;
  std::string output_;
  std::string errors_;  // The last of them.
};

}  // namespace taper::props
