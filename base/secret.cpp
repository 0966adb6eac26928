#include "taper/base/secret.hpp"

#include <sodium/utils.h>

namespace taper {

void wipe(void* memory, std::size_t bytes) { sodium_memzero(memory, bytes); }

}  // namespace taper
