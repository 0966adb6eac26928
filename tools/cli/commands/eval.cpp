#include <utility>

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/base/input.hpp"
#include "taper/impl/family/batch.hpp"
#include "taper/tools/cli/parameters.hpp"
#include "taper/tools/cli/streams.hpp"

namespace taper::tools {
namespace {

// Collects inputs, so that they are evaluated together and on all cores.
class Evaluator {
 public:
  Evaluator(const impl::Prf& prf, const Arguments& arguments)
      : prf_(&prf),
        checker_(prf.shape().binary_inputs ? nullptr : impl::make_function(prf.params())),
        text_(arguments.has("--text")),
        vartime_(arguments.has("--vartime")),
        batch_(std::min<std::size_t>(
            1024, impl::fitting(1 << 26, prf.shape().input_bits + prf.shape().output_bits))) {}

  void add(std::string_view given) {
    const std::size_t size = prf_->shape().input_bits;
    if (!text_ && (trimmed(given).starts_with("0x") || trimmed(given).starts_with("0X"))) {
      throw InputError("an input is hex bytes in order, not a number; leave out the 0x");
    }
    if (!text_ && trimmed(given).size() != 2 * ceil_div(size, 8)) {
      throw InputError(fmt::format(
          "the input has {} characters, and its {} bits need {} hex digits; for text, give --text",
          trimmed(given).size(), size, 2 * ceil_div(size, 8)));
    }
    const BitString input = text_ ? impl::encode_text(given, size)
                                  : BitString::from_hex(trimmed(given), size, "the input");
    if (checker_) {
      checker_->check_input_vartime(input);
    }
    waiting_.append(input);
  }

  bool is_full() const { return waiting_.size() >= batch_ * prf_->shape().input_bits; }

  void flush() {
    const BitString inputs = std::exchange(waiting_, {});
    const BitString outputs = vartime_ ? prf_->evaluate_vartime(inputs) : prf_->evaluate(inputs);
    for (std::size_t at = 0; at < outputs.size(); at += prf_->shape().output_bits) {
      print(outputs.slice(at, prf_->shape().output_bits).to_hex() + "\n");
    }
    flush_output();
  }

 private:
  const impl::Prf* prf_;
  FamilyPtr checker_;  // Here, so that a refusal can name its line.
  bool text_;
  bool vartime_;
  std::size_t batch_;
  BitString waiting_;
};

void evaluate_lines(Evaluator& evaluator, LineReader& lines, bool text) {
  while (lines.next()) {
    try {
      if (text || !trimmed(lines.line()).empty()) {
        evaluator.add(lines.line());
      }
    } catch (const InputError& error) {
      evaluator.flush();
      throw InputError(fmt::format("line {}: {}", lines.number(), error.what()));
    }
    if (evaluator.is_full() || !lines.has_line_ready()) {
      evaluator.flush();
    }
  }
}

int eval(const Arguments& arguments) {
  const std::string key_path = arguments.text("--key");
  const std::vector<std::string> inputs = arguments.all("inputs");
  const std::string source = arguments.find("--in").value_or("-");
  const bool streams = inputs.empty() || inputs == std::vector<std::string>{"-"};
  if (arguments.has("--text") && arguments.has("--hex")) {
    throw InputError("give either --hex or --text");
  }
  if (!streams && arguments.has("--in")) {
    throw InputError("give the inputs either as arguments or with --in");
  }
  if (streams && source == "-" && key_path == "-") {
    throw InputError("the key and the inputs cannot both come from standard input");
  }
  const impl::Prf prf = key_in(key_path);

  Evaluator evaluator(prf, arguments);
  if (streams) {
    ByteReader bytes(source);
    LineReader lines(bytes, prf.shape().input_bits / 4 + (1 << 16), LineReader::Overlong::stop);
    evaluate_lines(evaluator, lines, arguments.has("--text"));
  } else {
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      with_context(fmt::format("input {}", i + 1), [&] { evaluator.add(inputs[i]); });
    }
  }
  evaluator.flush();
  return exit_ok;
}

}  // namespace

Command eval_command() {
  return {"eval",
          "Evaluate the PRF of a key file",
          {{"inputs", "INPUT...", "without any, one input is read from each line"},
           {"--key", "FILE", "made by taper keygen (required)"},
           {"--hex", "", "the inputs are hex bytes, of the exact length (default)"},
           {"--text", "", "the inputs are text, at least one bit shorter than that"},
           {"--in", "FILE", "read the lines from a file, not from standard input"},
           {"--vartime", "", "look the pools up directly: faster, but the cache shows the path"}},
          {"taper eval --key my.key --text hello", "taper eval --key my.key < inputs.hex"},
          eval};
}

}  // namespace taper::tools
