#include "taper/tools/ledger/runner.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <mutex>

#include <fmt/format.h>
#include <unistd.h>

#include "taper/base/parallel.hpp"

namespace taper::tools {
namespace {

Result run_one(const Check& check) {
  const auto start = std::chrono::steady_clock::now();
  Outcome outcome;
  try {
    outcome = check.run();
  } catch (const std::exception& error) {
    outcome = {false, fmt::format("the check threw: {}", error.what()), true};
  }
  Result result{check, outcome,
                std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()};
  if (!outcome.axioms.empty()) {
    result.check.axioms = outcome.axioms;
  }
  return result;
}

class Progress {
 public:
  explicit Progress(std::size_t total) : total_(total) {}

  void starting(const std::string& id) {
    const std::scoped_lock lock(mutex_);
    show(fmt::format("[{}/{}] {}", ++started_, total_, id));
  }
  void show(const std::string& line) const {
    if (on_terminal_) {
      fmt::print(stderr, "\r\x1b[K{}", line);
    }
  }

 private:
  std::mutex mutex_;
  bool on_terminal_ = isatty(STDERR_FILENO) != 0;
  std::size_t total_;
  std::size_t started_ = 0;
};

}  // namespace

std::vector<Result> run_checks(const std::vector<Check>& checks) {
  std::vector<Result> results(checks.size());
  Progress progress(checks.size());
  const auto run = [&](std::size_t i) {
    progress.starting(checks[i].id);
    results[i] = run_one(checks[i]);
  };
  std::atomic<std::size_t> next = 0;
  const auto run_shared = [&] {
    for (std::size_t i = next++; i < checks.size(); i = next++) {
      if (checks[i].kind != Evidence::property) {
        run(i);
      }
    }
  };
  std::vector<std::future<void>> workers;
  for (std::size_t core = 1; core < thread_count(); ++core) {
    workers.push_back(std::async(std::launch::async, run_shared));
  }
  // Properties cannot run side by side, so this thread takes them all first.
  for (std::size_t i = 0; i < checks.size(); ++i) {
    if (checks[i].kind == Evidence::property) {
      run(i);
    }
  }
  run_shared();
  for (auto& worker : workers) {
    worker.get();
  }
  progress.show("");
  return results;
}

bool all_passed(const std::vector<Result>& results) {
  return std::ranges::all_of(results, [](const Result& result) { return result.outcome.passed; });
}

}  // namespace taper::tools
