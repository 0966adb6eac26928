#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include <gtest/gtest.h>

namespace taper::tests {

std::filesystem::path source_dir();
std::string read_file(const std::filesystem::path& path);
std::vector<std::string> lines_of(const std::string& text);

struct Finished {
  int status = 0;
  std::string out;
  std::string err;
};

// A folder that lasts for one test.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  std::filesystem::path path(const std::string& name) const { return root_ / "work" / name; }
  void write(const std::string& name, const std::string& content) const;
  std::vector<std::string> files() const;
  // A shell command in the folder, with the built `taper` first on the path.
  Finished run(const std::string& command, const std::string& input = "") const;

 private:
  std::filesystem::path root_;
};

inline Finished run(const std::string& command, const std::string& input = "") {
  return Sandbox().run(command, input);
}

// Pearson's test of samples against the rounded Gaussian.
double fit_p_value(const std::vector<std::int64_t>& samples, double sigma);

testing::AssertionResult contains(const std::string& text, const std::string& part);
// Exit status 2, no output, and one line of error that holds `cause`.
testing::AssertionResult refused(const Finished& finished, const std::string& cause);
// An InputError whose message holds `cause`.
testing::AssertionResult throws(const std::function<void()>& action, const std::string& cause);

}  // namespace taper::tests
