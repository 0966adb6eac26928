#include "taper/props/diff/slips.hpp"

#include <algorithm>

#include "taper/base/error.hpp"
#include "taper/spec/integer.hpp"

namespace taper::props {
namespace {

struct Slip {
  std::string_view words;
  std::function<bool(const Exchange&, const Implementation&)> explains;
};

// Of those members that are there.
Json with_bytes_reversed(Json object, const std::vector<std::string_view>& members) {
  for (const std::string_view member : members) {
    if (object.find(member) != nullptr) {
      std::string hex = object.string_at(member);
      std::ranges::reverse(hex);
      for (std::size_t i = 0; i + 1 < hex.size(); i += 2) {
        std::swap(hex[i], hex[i + 1]);
      }
      object.set(member, hex);
    }
  }
  return object;
}

Slip reversed_bytes(std::string_view words, const std::vector<std::string_view>& members) {
  return {words, [members](const Exchange& seen, const Implementation& reference) {
            return same_answer(seen.answer,
                               with_bytes_reversed(
                                   reference(with_bytes_reversed(seen.request, members)), members));
          }};
}

// `run_of` gives the length of the runs that are each reversed, from the output's length.
Slip reversed_bits(std::string_view words, std::size_t (*run_of)(std::size_t)) {
  return {words, [run_of](const Exchange& seen, const Implementation& reference) {
            const Json* tree = seen.request.find("params");
            const std::size_t size =
                shape_of(read_function(tree != nullptr ? *tree : seen.request.at("family")))
                    .output_bits;
            const std::size_t run = run_of(size);
            const BitString right = BitString::from_hex(reference(seen.request).string_at("output"),
                                                        ceil_div(size, run) * run, "the output");
            BitString reversed;
            for (std::size_t i = 0; i < right.size(); ++i) {
              reversed.append_field(right.bit(i - i % run + (run - 1 - i % run)), 1);
            }
            return same_answer(seen.answer, Json::object({{"output", reversed.to_hex()}}));
          }};
}

bool swaps_the_inputs(const Exchange& seen, const Implementation& reference) {
  Json swapped = seen.request;
  swapped.set("u1", seen.request.at("u2"));
  swapped.set("u2", seen.request.at("u1"));
  return same_answer(seen.answer, reference(swapped));
}

bool leaves_it_unreduced(const Exchange& seen, const Implementation& reference) {
  const Json& value = seen.answer.at("value");
  const std::string text = value.kind() == Json::Kind::string ? value.as_string("") : value.dump();
  const bool negative = text.starts_with('-');
  const spec::Integer size = spec::to_integer(Natural::parse(text.substr(negative ? 1 : 0), ""));
  return spec::mod(negative ? -size : size, spec::to_integer(seen.request.natural_at("q"))) ==
         spec::to_integer(reference(seen.request).natural_at("value"));
}

std::vector<Slip> slips_for(const Json& request) {
  if (request.string_at("op") == "sampler") {
    return {{"the value is signed, where it must be the residue in [0, q)", leaves_it_unreduced},
            {"u1 and u2 are swapped", swaps_the_inputs}};
  }
  return {reversed_bytes("the output's bytes are reversed", {"output"}),
          reversed_bits("the output's bits are reversed", [](std::size_t size) { return size; }),
          reversed_bits("the output's bits are reversed within each byte",
                        [](std::size_t /*size*/) { return std::size_t{8}; }),
          reversed_bits("the output's bits are reversed, with the zeros that fill its last byte",
                        [](std::size_t size) { return 8 * ceil_div(size, 8); }),
          reversed_bytes("the input's bytes are reversed", {"input"}),
          reversed_bytes("the key's bytes are reversed", {"key"}),
          reversed_bytes("the key's and the input's bytes are reversed", {"key", "input"}),
          reversed_bytes("the key's, the input's and the output's bytes are reversed",
                         {"key", "input", "output"})};
}

}  // namespace

std::string slip_behind(const std::vector<Exchange>& exchanges, const Implementation& reference) {
  for (const Slip& slip : slips_for(exchanges.at(0).request)) {
    try {
      if (std::ranges::all_of(
              exchanges, [&](const Exchange& seen) { return slip.explains(seen, reference); })) {
        return std::string(slip.words);
      }
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): an answer of another form.
    }
  }
  return "";
}

}  // namespace taper::props
