// libFuzzer's entry. TAPER_PARSER names the parser.
#include <cstdint>
#include <cstdlib>

#include "taper/base/error.hpp"
#include "taper/tests/fuzz/parsers.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("TAPER_PARSER");
  static const auto parse = taper::tests::parsers().at(name == nullptr ? "protocol" : name);
  try {
    parse({reinterpret_cast<const char*>(data), size});
  } catch (const taper::InputError& error) {
    const std::string_view message = error.what();
    if (message.empty() || message.find('\n') != std::string_view::npos) {
      throw std::logic_error("a refusal is not one line");
    }
  }
  return 0;
}
