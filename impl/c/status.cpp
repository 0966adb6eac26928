#include "taper/impl/c/status.hpp"

#include <array>
#include <cstdio>

#include "taper.h"

namespace taper::c {
namespace {

// Not a string, which could not be filled once memory has run out.
thread_local std::array<char, 1024> last_error{};

int failure(int status, const char* cause) {
  std::snprintf(last_error.data(), last_error.size(), "%s", cause);
  return status;
}

}  // namespace

int guarded(const std::function<void()>& action) noexcept {
  try {
    action();
    return TAPER_OK;
  } catch (const InputError& error) {
    return failure(TAPER_BAD_INPUT, error.what());
  } catch (const std::bad_alloc&) {
    return failure(TAPER_NO_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return failure(TAPER_FAILED, error.what());
  }
}

}  // namespace taper::c

const char* taper_version() { return TAPER_VERSION; }

const char* taper_last_error() { return taper::c::last_error.data(); }
