// A program written against release 0.1.0, through that release's paths and names. It must go on
// compiling, and printing program.txt. Do not bring it up to date.
#include <iostream>

#include <taper.h>
#include <taper/impl/circuit/circuit.hpp>
#include <taper/impl/file.hpp>
#include <taper/impl/key_file.hpp>
#include <taper/impl/limbs.hpp>
#include <taper/impl/mask.hpp>
#include <taper/impl/random.hpp>
#include <taper/params/bit_string.hpp>
#include <taper/params/error.hpp>
#include <taper/params/json.hpp>
#include <taper/params/parallel.hpp>
#include <taper/params/presets.hpp>
#include <taper/props/audit/audit.hpp>
#include <taper/props/process.hpp>
#include <taper/spec/sampler/distance.hpp>
#include <taper/spec/sampler/error.hpp>
#include <taper/spec/sampler/sampler.hpp>

namespace {

using namespace taper;

void use_the_sampler() {
  const SamplerParams params{.kappa = 64, .sigma = Ratio(16, 5), .q = 3329};
  const impl::Sampler sampler(params);
  std::cout << "sample " << sampler.sample({5, 9}) << ' ' << spec::Sampler(params).sample(5, 9)
            << '\n';

  auto random = impl::RandomStream::from_seed(1);
  props::SampleTally tally(3.0, std::nullopt);
  while (tally.count < 100'000) {
    tally.add(sampler.sample_signed(sampler.draw_input(random)));
  }
  std::cout << "audit " << props::diagnose(tally, props::audit(tally, 1e-6)).cause << '\n';
  std::cout << "bounds " << (spec::distance_bound(params) < spec::rational_pow2(-20)) << ' '
            << (spec::gaussian_error_bound(64) < spec::rational_pow2(-44)) << '\n';
  std::cout << "inputs "
            << impl::build_circuit(impl::sampler_blueprint({8, Ratio(3), 17})).input_bits() << '\n';
}

void use_a_key() {
  auto random = impl::RandomStream::from_seed(2);
  impl::save_key(impl::Prf::generate(preset("toy-lpn").params, random), "test.key", true);
  const impl::Prf prf = impl::load_key("test.key");
  std::cout << "output " << prf.evaluate(random.bits(prf.shape().input_bits)).to_hex() << '\n';
  impl::write_file("test.key", {"no key"});
  try {
    impl::load_key("test.key");
  } catch (const InputError&) {
    std::cout << "a bad key is refused\n";
  }
}

void use_the_helpers() {
  set_thread_count(1);
  const impl::Limbs<2> square = impl::multiply(impl::Limbs<1>{~0ULL}, impl::Limbs<1>{~0ULL});
  std::cout << "words " << impl::Mask::from_bit(1).select(square[0], 7) << '\n';
  std::cout << "json " << Json::parse(R"({"a": [1, "b"]})").dump() << '\n';
  props::Process cat("cat");
  std::cout << "process " << cat.exchange("echo\n", std::chrono::seconds(60), 100) << '\n';
  std::cout << "c " << (taper_version() != nullptr) << '\n';
}

}  // namespace

int main() {  // NOLINT(bugprone-exception-escape): that fails the test too.
  use_the_sampler();
  use_a_key();
  use_the_helpers();
}
