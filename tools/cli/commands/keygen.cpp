#include <fmt/format.h>
#include <unistd.h>

#include "taper/base/error.hpp"
#include "taper/base/file.hpp"
#include "taper/impl/key_file.hpp"
#include "taper/tools/cli/engine.hpp"
#include "taper/tools/cli/parameters.hpp"

namespace taper::tools {
namespace {

int keygen(const Arguments& arguments) {
  const FunctionParams params = chosen_params(arguments);
  const std::string path = arguments.text("--out");
  const bool replace = arguments.has("--force");
  if (path == "-" && isatty(STDOUT_FILENO) != 0) {
    throw InputError("a key is binary and secret, so it is not written to a terminal");
  }
  if (path != "-") {
    if (std::error_code ignored; !replace && std::filesystem::is_regular_file(path, ignored)) {
      throw InputError(path + " exists; --force replaces it, and its key is then lost");
    }
    impl::check_writable(path, {.replace = replace});
  }
  auto random = chosen_randomness(arguments);
  const impl::Prf prf = impl::Prf::generate(params, random);
  if (path == "-") {
    impl::write_key(prf, STDOUT_FILENO);
  } else {
    impl::save_key(prf, path, replace);
  }
  warn_about(params);
  if (arguments.has("--seed")) {
    fmt::print(stderr, "taper: warning: a key made from --seed is not secret\n");
  }
  fmt::print(stderr, "wrote a key of {} bytes, for inputs of {} bits and outputs of {}\n",
             prf.key().bytes().size(), prf.shape().input_bits, prf.shape().output_bits);
  return exit_ok;
}

}  // namespace

Command keygen_command() {
  return {"keygen",
          "Make a key file",
          {preset_option(),
           params_option(),
           {"--out", "FILE", "the key file, written with mode 0600 (required)"},
           {"--force", "", "replace an existing file"},
           seed_option()},
          {"taper keygen --preset altmod-wide --out my.key",
           "taper keygen --params tree.json --out test.key --seed 1"},
          keygen};
}

}  // namespace taper::tools
