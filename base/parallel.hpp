// Splitting work over the cores.
#pragma once

#include <cstddef>
#include <functional>

namespace taper {

// All the cores that the process may use, unless TAPER_THREADS or `set_thread_count` says
// otherwise. No result depends on it.
std::size_t thread_count();
// 0 restores the default.
void set_thread_count(std::size_t threads);

// Calls `work(first, last)` on runs of at most `grain` indices that together cover [0, count).
// The runs are the same for any number of threads. A call from inside `work` stays on its thread.
// If runs throw, the earliest one's exception is thrown.
void parallel_for(std::size_t count, std::size_t grain,
                  const std::function<void(std::size_t, std::size_t)>& work);

}  // namespace taper
