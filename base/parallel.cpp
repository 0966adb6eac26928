#include "taper/base/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <mutex>
#include <thread>

#include <sched.h>

#include "taper/base/bit_string.hpp"
#include "taper/base/number.hpp"

namespace taper {
namespace {

constexpr std::size_t max_threads = 1024;

std::atomic<std::size_t> chosen_threads = 0;
thread_local bool is_worker = false;

std::size_t default_threads() {
  if (const char* text = std::getenv("TAPER_THREADS"); text != nullptr && *text != '\0') {
    return Natural::parse(text, "TAPER_THREADS").within(1, max_threads, "TAPER_THREADS");
  }
#ifdef __linux__
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return CPU_COUNT(&allowed);
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace

std::size_t thread_count() {
  static const std::size_t by_default = default_threads();
  const std::size_t chosen = chosen_threads;
  return chosen == 0 ? by_default : chosen;
}

void set_thread_count(std::size_t threads) {
  chosen_threads = Natural(threads).within(0, max_threads, "the number of threads");
}

void parallel_for(std::size_t count, std::size_t grain,
                  const std::function<void(std::size_t, std::size_t)>& work) {
  grain = std::max<std::size_t>(grain, 1);
  const std::size_t runs = ceil_div(count, grain);
  const auto do_run = [&](std::size_t run) {
    work(run * grain, std::min(count, (run + 1) * grain));
  };
  if (runs <= 1 || is_worker || thread_count() == 1) {
    for (std::size_t run = 0; run < runs; ++run) {
      do_run(run);
    }
    return;
  }

  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  std::size_t failed_run = runs;
  std::exception_ptr failure;
  const auto take_runs = [&] {
    is_worker = true;
    for (std::size_t run = next++; run < runs; run = next++) {
      try {
        do_run(run);
      } catch (...) {
        next = runs;
        const std::scoped_lock lock(mutex);
        if (run < failed_run) {
          failed_run = run;
          failure = std::current_exception();
        }
      }
    }
    is_worker = false;
  };
  {
    std::vector<std::jthread> helpers;
    try {
      while (helpers.size() + 1 < std::min(runs, thread_count())) {
        helpers.emplace_back(take_runs);
      }
    } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): fewer threads will do.
    }
    take_runs();
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
}

}  // namespace taper
