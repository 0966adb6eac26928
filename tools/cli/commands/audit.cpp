#include "taper/tools/audit/audit.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "taper/base/error.hpp"
#include "taper/params/sampler.hpp"
#include "taper/spec/integer.hpp"
#include "taper/tools/audit/histogram.hpp"
#include "taper/tools/audit/read/file.hpp"
#include "taper/tools/cli/streams.hpp"
#include "taper/tools/ledger/report/svg.hpp"

namespace taper::tools {
namespace {

using props::Audit;
using props::Bar;
using props::SampleTally;

constexpr std::array<std::string_view, 3> verdict_names = {"consistent", "inconsistent",
                                                           "too-few-samples"};

std::string histogram_text(const std::vector<Bar>& bars) {
  constexpr double columns = 50;
  double tallest = 1;
  for (const Bar& bar : bars) {
    tallest = std::max({tallest, bar.seen, bar.expected});
  }
  std::string text =
      fmt::format("{:>11}{:>12}{:>12}  # seen, | expected\n", "around", "seen", "expected");
  for (const auto& [centre, seen, expected] : bars) {
    std::string line(std::lround(columns * seen / tallest), '#');
    const std::size_t mark = std::lround(columns * expected / tallest);
    line.resize(std::max(line.size(), mark + 1), ' ');
    line[mark] = '|';
    text += fmt::format("{:>11.4g}{:>12.0f}{:>12.1f}  {}\n", centre, seen, expected, line);
  }
  return text;
}

std::string could_have_missed(const SampleTally& tally, const Audit& audit) {
  const auto [sigma, mean, rate] = props::resolution(tally, audit);
  if (!sigma || !mean) {
    return "Even a large deviation could have been missed: the samples are too few, nearly all 0, "
           "or nearly uniform modulo q.";
  }
  const std::string rare = fmt::format(", or a wild value in one sample of {:.0f}", 1 / rate);
  return fmt::format(
      "This many samples could have missed a sigma that is off by {:.2g}%, a mean of {:.2g} "
      "sigma{}.",
      100 * *sigma, *mean, tally.bins.wraps() ? "" : rare);
}

SampleTally empty_tally(const Arguments& arguments) {
  SamplerParams params{max_kappa, parse_ratio(arguments.text("--sigma"), "sigma")};
  if (arguments.has("--q")) {
    params.q = arguments.natural("--q");
  }
  validate(params, Limits::engine);
  return {spec::to_rational(params.sigma).convert_to<double>(),
          arguments.has("--q") ? std::optional<Int128>(params.q.low_128_bits()) : std::nullopt};
}

int audit(const Arguments& arguments) {
  if (arguments.all("file").size() != 1) {
    throw InputError("give one file of samples, or - for standard input");
  }
  const std::string path = arguments.text("file");
  SampleTally tally = empty_tally(arguments);
  const std::string rate = arguments.find("--false-alarm").value_or("1e-6");
  const auto false_alarm = spec::to_rational(parse_ratio(rate, "false-alarm")).convert_to<double>();
  if (false_alarm < 1e-30 || false_alarm > 0.5) {
    throw InputError(fmt::format("false-alarm = {} must be from 1e-30 to 0.5", excerpt(rate)));
  }
  const SampleFileOptions options{arguments.choice("--format", sample_formats()),
                                  arguments.find("--column")};
  check_destinations(arguments, {"--json", "--svg"}, {path});

  ByteReader bytes(path);
  std::string first_stray;
  const std::string form = with_context(source_name(path), [&] {
    return read_samples(bytes, options, [&](Int128 sample, std::uint64_t place) {
      if (!tally.add(sample) && first_stray.empty()) {
        first_stray = fmt::format("; the first is {}, at line or position {}", sample, place);
      }
    });
  });
  const Audit result = props::audit(tally, false_alarm);
  const props::Diagnosis diagnosis = props::diagnose(tally, result);
  const std::string_view verdict = verdict_names.at(static_cast<std::size_t>(result.verdict));
  const std::string missed = could_have_missed(tally, result);
  const std::string explanation = diagnosis.explanation + first_stray;

  std::string text = fmt::format("{} samples, read as {}\n\n{}\n", tally.count, form,
                                 histogram_text(histogram(tally, 30)));
  Json tests = Json::array();
  for (const auto& [name, p] : result.tests) {
    text += fmt::format("  {:<20}p = {:<10.3g}{}\n", name, p, result.failed(name) ? "FAILS" : "ok");
    tests.push(Json::object({{"name", name}, {"p", p}, {"passed", !result.failed(name)}}));
  }
  text += fmt::format("\n{}, at a false-alarm rate of {:g}\n{}\n", verdict, false_alarm,
                      result.verdict == Audit::Verdict::inconsistent
                          ? "Likely cause: " + explanation
                          : missed + "\nPassing is no evidence of security.");
  const Json json = Json::object({{"verdict", verdict},
                                  {"diagnosis", explanation},
                                  {"cause", diagnosis.cause},
                                  {"samples", tally.count},
                                  {"read_as", form},
                                  {"sigma", tally.sigma},
                                  {"fitted_sigma", diagnosis.fitted_sigma},
                                  {"mean", tally.mean()},
                                  {"false_alarm", false_alarm},
                                  {"tests", tests},
                                  {"could_have_missed", missed}});
  deliver(arguments, [&] { return text; },
          {{"--json", [&] { return json.dump(true) + "\n"; }},
           {"--svg", [&] { return to_svg(props::histogram_plot(tally)); }}});
  if (result.verdict == Audit::Verdict::too_few_samples) {
    throw InputError(fmt::format("{} samples are too few; the audit needs {}", tally.count,
                                 props::fewest_audit_samples));
  }
  return result.verdict == Audit::Verdict::consistent ? exit_ok : exit_check_failed;
}

}  // namespace

Command audit_command() {
  return {
      "audit",
      "Test a file of samples against the rounded Gaussian",
      {{"file", "FILE", "text, CSV, a JSON array, .npy or raw integers"},
       {"--sigma", "S", "the standard deviation that they should have (required)"},
       {"--q", "Q", "the samples are residues modulo Q"},
       {"--column", "C", "of a table: its name in the header, its number from 1, or all"},
       {"--format", "F", "for raw little-endian integers: i64, u64, i32, u32, i16, u16, i8 or u8"},
       {"--false-alarm", "P", "the chance that right samples fail (default 1e-6)"},
       {"--json", "FILE", "also write the result as JSON"},
       {"--svg", "FILE", "also draw the histogram"}},
      {"taper audit noise.txt --sigma 3.2",
       "taper audit table.csv --column error --sigma 3.2 --q 3329"},
      audit};
}

}  // namespace taper::tools
