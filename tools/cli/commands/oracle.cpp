#include "taper/base/error.hpp"
#include "taper/base/input.hpp"
#include "taper/tools/cli/protocol.hpp"
#include "taper/tools/cli/streams.hpp"

namespace taper::tools {
namespace {

// Room for a key of 128 MiB in hex.
constexpr std::size_t longest_request = (std::size_t{1} << 28) + (1 << 20);

int serve(const Arguments& arguments) {
  const Engine engine = chosen_engine(arguments);
  ByteReader input("-");
  for (LineReader lines(input, longest_request); lines.next();) {
    Json reply;
    try {
      reply = answer(Json::parse(lines.line()), engine);
    } catch (const InputError& error) {
      reply = refusal(error.what());
    } catch (const std::bad_alloc&) {
      reply = refusal("out of memory");
    }
    print(reply.dump() + "\n");
    flush_output();
  }
  return exit_ok;
}

}  // namespace

Command oracle_command() {
  return {
      "oracle",
      "Answer JSON requests, one a line",
      {engine_option()},
      {R"(echo '{"op":"sampler","kappa":16,"sigma":"3.2","q":97,"u1":5,"u2":9}' | taper oracle)",
       "taper oracle --engine spec < requests.jsonl"},
      serve};
}

}  // namespace taper::tools
