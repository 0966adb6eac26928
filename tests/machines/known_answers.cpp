// known_answers TESTS_FOLDER
// The known answers, the stored vectors and the stored key, on taper::impl alone. So it runs where
// the program's other dependencies are not at hand.
#include <fstream>
#include <iostream>
#include <sstream>

#include "taper/base/error.hpp"
#include "taper/impl/key_file.hpp"

namespace taper {
namespace {

std::string answer_to(const Json& request, impl::SamplerEngine engine) {
  try {
    if (request.string_at("op") == "sampler") {
      const impl::Sampler sampler(read_sampler_params(request, Limits::engine), engine);
      return std::to_string(sampler.sample(
          {request.natural_at("u1").low_128_bits(), request.natural_at("u2").low_128_bits()}));
    }
    const FamilyPtr function = impl::make_function(
        read_function(request.at(request.string_at("op") == "prf" ? "params" : "family")), engine);
    const auto key =
        BitString::from_hex(request.string_at("key"), function->shape().key_bits, "key");
    const auto input =
        BitString::from_hex(request.string_at("input"), function->shape().input_bits, "input");
    function->check_key_vartime(key);
    function->check_input_vartime(input);
    return function->evaluate(key, input).to_hex();
  } catch (const InputError&) {
    return "refused";
  }
}

class Tally {
 public:
  void compare(const std::string& got, const std::string& wanted) {
    ++compared_;
    if (got != wanted) {
      ++wrong_;
      std::cout << "answer " << compared_ << " is " << got << ", not " << wanted << '\n';
    }
  }
  // `known` has the value or the output, unless the request must be refused.
  void ask(const Json& request, const Json& known) {
    const Json* wanted = known.find(known.find("value") != nullptr ? "value" : "output");
    for (const auto engine : {impl::SamplerEngine::fast, impl::SamplerEngine::fixed}) {
      compare(answer_to(request, engine), wanted != nullptr ? wanted->as_string("") : "refused");
    }
  }
  int report() const {
    std::cout << compared_ << " answers, " << wrong_ << " wrong\n";
    return wrong_ == 0 ? 0 : 1;
  }

 private:
  int compared_ = 0;
  int wrong_ = 0;
};

std::ifstream opened(const std::filesystem::path& path) {
  std::ifstream file(path);
  if (!file) {
    throw InputError("cannot read " + path.string());
  }
  return file;
}

void check_stored_vectors(const std::filesystem::path& path, Tally& tally) {
  const Json file = Json::parse((std::ostringstream() << opened(path).rdbuf()).str());
  for (const Json& group : file.at("testGroups").as_array("groups")) {
    for (const Json& test : group.at("tests").as_array("tests")) {
      Json request = group.at("request");
      for (const char* name : {"u1", "u2", "key", "input"}) {
        if (const Json* given = test.find(name)) {
          request.set(name, *given);
        }
      }
      tally.ask(request, test);
    }
  }
}

int check_all(const std::filesystem::path& tests) {
  Tally tally;
  for (const char* name : {"sampler.jsonl", "wprf.jsonl", "prf.jsonl"}) {
    std::ifstream lines = opened(tests / "vectors" / name);
    for (std::string line; std::getline(lines, line);) {
      const Json known = Json::parse(line);
      tally.ask(known.at("request"), known.at("answer"));
    }
  }
  check_stored_vectors(tests / "formats/vectors-1.json", tally);
  const impl::Prf prf = impl::load_key(tests / "formats/key-1.key");
  std::ifstream inputs = opened(tests / "formats/key-1.inputs.txt");
  std::ifstream outputs = opened(tests / "formats/key-1.outputs.txt");
  for (std::string input, output; std::getline(inputs, input) && std::getline(outputs, output);) {
    tally.compare(prf.evaluate(impl::encode_text(input, prf.shape().input_bits)).to_hex(), output);
  }
  return tally.report();
}

}  // namespace
}  // namespace taper

int main(int argc, char** argv) {
  try {
    return taper::check_all(argc == 2 ? argv[1] : "tests");
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
