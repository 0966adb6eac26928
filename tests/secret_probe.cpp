// Runs the library on secrets that Valgrind regards as undefined, so that it reports any branch or
// index that they decide. With `planted` it leaks on purpose; with `allocations` it counts those.
#include <cstdio>
#include <string_view>

#include <valgrind/memcheck.h>

#include "taper/impl/sampler/sampler.hpp"

namespace {

using taper::impl::RandomStream;
using taper::impl::Sampler;

std::size_t allocations = 0;
volatile std::uint64_t sink = 0;

// Returns how often sampling allocated.
std::size_t probe_sampler(bool planted) {
  auto random = RandomStream::from_seed(1);
  std::size_t allocated = 0;
  for (int kappa = taper::min_kappa; kappa <= taper::max_kappa; kappa += 2) {
    const Sampler sampler({kappa, taper::Ratio(16, 5), 3329, 9});
    auto input = sampler.draw_input(random);
    VALGRIND_MAKE_MEM_UNDEFINED(&input, sizeof input);
    const std::size_t before = allocations;
    const std::uint64_t sample = sampler.sample(input);
    sink = sample + static_cast<std::uint64_t>(sampler.sample_signed(input)) +
           sampler.stages(input).radius[0];
    allocated += allocations - before;
    if (planted && sample == 0) {
      std::puts("zero");
    }
  }
  return allocated;
}

}  // namespace

// Not inlined, so that Valgrind replaces all three or none.
[[gnu::noinline]] void* operator new(std::size_t size) {
  ++allocations;
  void* memory = std::malloc(size);
  return memory != nullptr ? memory : throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

int main(int argc, char** argv) {
  const std::string_view mode = argc > 1 ? argv[1] : "";
  const std::size_t allocated = probe_sampler(mode == "planted");
  if (mode == "allocations") {
    // Setting a sampler up does allocate, which shows that the counter works.
    return allocated == 0 && allocations > 0 ? 0 : 1;
  }
  return 0;
}
