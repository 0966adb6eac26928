// The families and the trees. Ours are timed whole: packed keys and inputs in, outputs out. A peer
// gets its operands in its own format, and does the product alone.
#include <benchmark/benchmark.h>
#include <cblas.h>
#include <m4ri/m4ri.h>
#include <sodium.h>

#include "bench.hpp"
#include "taper/impl/prf.hpp"
#include "taper/params/presets.hpp"

namespace taper::bench {
namespace {

struct Drawn {
  FamilyPtr family;
  BitString keys;
  BitString inputs;
};

std::shared_ptr<const Drawn> draw(const FunctionParams& params, std::size_t keys,
                                  std::size_t inputs) {
  auto random = impl::RandomStream::from_seed(1);
  auto drawn = std::make_shared<Drawn>(Drawn{impl::make_function(params), {}, {}});
  drawn->keys = drawn->family->draw_key(random.source());
  for (std::size_t i = 1; i < keys; ++i) {
    drawn->keys.append(drawn->family->draw_key(random.source()));
  }
  for (std::size_t i = 0; i < inputs; ++i) {
    drawn->inputs.append(drawn->family->draw_input(random.source()));
  }
  return drawn;
}

Work evaluating(const FunctionParams& params, std::size_t keys, std::size_t inputs) {
  return [drawn = draw(params, keys, inputs)] {
    benchmark::DoNotOptimize(drawn->family->evaluate(drawn->keys, drawn->inputs));
  };
}

FamilyParams lwe(const Natural& q, std::size_t tau) {
  return LweParams{2048, tau, {128, Ratio(16, 5), q}};
}

// Items are multiply-adds: 8 keys of 129 rows, n = 2048, and 1,024 inputs.
void add_lwe_batches() {
  constexpr int rows = 8 * 129;
  constexpr int n = 2048;
  constexpr int inputs = 1024;
  constexpr double items = double{rows} * n * inputs;
  const auto ours = [](const Natural& q) {
    return [=] { return evaluating(lwe(q, 2), 8, inputs); };
  };
  add("lwe-batch/q=2^32", items, ours(Natural::power_of_two(32)));
  add("lwe-batch/q=2^32/2-threads", items, ours(Natural::power_of_two(32)), 2);
  add("lwe-batch/q=2^26-2", items, ours((1 << 26) - 2));
  add("lwe-batch/q=2^32-2", items, ours(0xffff'fffe));
  add("lwe-batch/q=2^56", items, ours(Natural::power_of_two(56)));
  add("dgemm", items, [] {
    openblas_set_num_threads(1);
    return
        [a = std::vector(std::size_t{rows} * n, 3.0), b = std::vector(std::size_t{n} * inputs, 5.0),
         c = std::vector<double>(std::size_t{rows} * inputs)]() mutable {
          cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, rows, inputs, n, 1, a.data(), n,
                      b.data(), n, 0, c.data(), inputs);
        };
  });
}

// Items are bytes of key: 540 MB at q = 2^32, and 470 MB at 2^56.
void add_lwe_streams() {
  const auto add_pair = [](const std::string& name, const FamilyParams& params, std::size_t keys) {
    const double bytes = static_cast<double>(keys * shape_of(params).key_bits) / 8;
    add("lwe-one-input/" + name, bytes, [=] { return evaluating(params, keys, 1); });
    add("memory/" + name, bytes, [=] {
      return [drawn = draw(params, keys, 1)] {
        benchmark::DoNotOptimize(read_memory(drawn->keys.words()));
      };
    });
  };
  add_pair("q=2^32", lwe(Natural::power_of_two(32), 3), 4);
  add_pair("q=2^56", lwe(Natural::power_of_two(56), 3), 2);
}

// Items are bit multiply-adds: 4,681 rows, n = 4096, and 4,096 inputs.
void add_lpn() {
  constexpr int rows = 4681;
  constexpr int n = 4096;
  constexpr double items = double{rows} * n * n;
  add("lpn-batch", items, [] { return evaluating(FamilyParams(LpnParams{n, 5, 8}), 1, n); });
  add("M4RI", items, [] {
    const auto matrix = [](int height) {
      const std::shared_ptr<mzd_t> made(mzd_init(height, n), mzd_free);
      mzd_randomize(made.get());
      return made;
    };
    return [a = matrix(rows), b = matrix(n), c = matrix(rows)] {
      mzd_mul(c.get(), a.get(), b.get(), 0);
    };
  });
}

void add_trees() {
  // Items are scalar multiplications. The peer does as many in a row, so that noise treats both
  // alike.
  add("cdh-ristretto", 8192, [] { return evaluating(preset("cdh-ristretto").params, 1, 1); });
  add("libsodium", 8192, [] {
    return [drawn = draw(FamilyParams(CdhParams()), 1, 1)] {
      std::array<std::uint8_t, 32> power{};
      for (int i = 0; i < 8192; ++i) {
        benchmark::DoNotOptimize(crypto_scalarmult_ristretto255(
            power.data(), drawn->keys.bytes().data(), drawn->inputs.bytes().data()));
      }
    };
  });

  // Items are evaluations on 256 bits.
  const auto altmod = [] { return evaluating(preset("altmod-wide").params, 1, 64); };
  add("altmod-wide", 64, altmod);
  add("altmod-wide/2-threads", 64, altmod, 2);
  add("altmod-wide/vartime", 64, [] {
    auto random = impl::RandomStream::from_seed(1);
    return [prf = impl::Prf::generate(preset("altmod-wide").params, random),
            inputs = random.bits(std::size_t{64} * 256)] {
      benchmark::DoNotOptimize(prf.evaluate_vartime(inputs));
    };
  });
  add("HMAC-SHA-256", 1, [] {
    return [block = std::array<std::uint8_t, 32>{}]() mutable {
      crypto_auth_hmacsha256(block.data(), block.data(), block.size(), block.data());
    };
  });
}

}  // namespace

void add_families() {
  add_lwe_batches();
  add_lwe_streams();
  add_lpn();
  add_trees();
}

}  // namespace taper::bench
