#include <algorithm>
#include <array>
#include <numeric>

#include <sodium.h>
#include <sys/wait.h>
#include <unistd.h>

#include "taper/impl/random/stream.hpp"
#include "taper/impl/sampler/sampler.hpp"
#include "taper/tests/support.hpp"

namespace taper::tests {
namespace {

using ChaChaKey = std::array<std::uint8_t, 32>;
constexpr std::size_t words_for_a_nonce = 512;

// The stream takes ChaCha20's first 4,096 bytes under each nonce from 0.
void expect_chacha20(impl::RandomStream& stream, const ChaChaKey& key, std::uint64_t nonces) {
  std::array<std::uint64_t, words_for_a_nonce> expected{};
  std::array<std::uint64_t, words_for_a_nonce> drawn{};
  for (std::uint64_t nonce = 0; nonce < nonces; ++nonce) {
    crypto_stream_chacha20(reinterpret_cast<std::uint8_t*>(expected.data()), sizeof expected,
                           reinterpret_cast<const std::uint8_t*>(&nonce), key.data());
    std::ranges::generate(drawn, [&] { return stream.word(); });
    ASSERT_EQ(drawn, expected) << "under the nonce " << nonce;
  }
}

TEST(RandomStream, IsChaCha20FarIntoIt) {
  // RFC 8439's first test vector of the block function, in its Appendix A.1.
  EXPECT_EQ(impl::RandomStream::from_seed(0).bits(128).to_hex(),
            "76b8e0ada0f13d90405d6ae55386bd28");
  auto stream = impl::RandomStream::from_seed(0x8807'0605'0403'0201);
  expect_chacha20(stream, {1, 2, 3, 4, 5, 6, 7, 0x88}, (1 << 16) + 2);
}

TEST(RandomStream, TakesAll32BytesOfItsKeyFromTheSystem) {
  impl::start_sodium();
  randombytes_implementation counting = randombytes_sysrandom_implementation;
  counting.buf = [](void* bytes, std::size_t size) {
    std::iota(static_cast<std::uint8_t*>(bytes), static_cast<std::uint8_t*>(bytes) + size, 1);
  };
  randombytes_set_implementation(&counting);
  auto stream = impl::RandomStream::from_system();
  randombytes_set_implementation(&randombytes_sysrandom_implementation);
  ChaChaKey key{};
  std::iota(key.begin(), key.end(), 1);
  expect_chacha20(stream, key, 2);
}

// The child draws one word, and then the parent does.
bool both_draw_one_word(impl::RandomStream& stream) {
  std::array<int, 2> ends{};
  EXPECT_EQ(::pipe(ends.data()), 0);
  const pid_t child = ::fork();
  std::uint64_t word = child == 0 ? stream.word() : 0;
  if (child == 0) {
    ::_exit(::write(ends[1], &word, sizeof word) == sizeof word ? 0 : 1);
  }
  ::close(ends[1]);
  EXPECT_EQ(::read(ends[0], &word, sizeof word), sizeof word);
  ::close(ends[0]);
  ::waitpid(child, nullptr, 0);
  return word == stream.word();
}

TEST(RandomStream, AForkedChildDrawsOtherWordsUnlessSeeded) {
  auto from_system = impl::RandomStream::from_system();
  auto seeded = impl::RandomStream::from_seed(1);
  for (const char* when : {"before the first word", "with words in hand"}) {
    EXPECT_FALSE(both_draw_one_word(from_system)) << when;
    EXPECT_TRUE(both_draw_one_word(seeded)) << when;
  }
}

TEST(RandomStream, InputsDrawnTogetherAreThoseDrawnOneByOne) {
  for (const int kappa : {8, 126, 128, 130, 256}) {
    const impl::Sampler sampler({kappa, Ratio(1)});
    auto together = impl::RandomStream::from_seed(7);
    auto alone = impl::RandomStream::from_seed(7);
    for (const std::size_t size : {0, 1, 127, 129, 700}) {
      ASSERT_EQ(together.word(), alone.word());
      std::vector<impl::SamplerInput> inputs(size);
      sampler.draw_inputs(together, inputs);
      for (const impl::SamplerInput& input : inputs) {
        const impl::SamplerInput expected = sampler.draw_input(alone);
        ASSERT_TRUE(input.u1 == expected.u1 && input.u2 == expected.u2) << kappa;
      }
    }
  }
}

}  // namespace
}  // namespace taper::tests
