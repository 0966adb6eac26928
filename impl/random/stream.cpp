#include "taper/impl/random/stream.hpp"

#include <algorithm>
#include <stdexcept>

#include <pthread.h>
#include <sodium.h>

namespace taper::impl {
namespace {

constexpr std::size_t buffer_words = 512;

const std::atomic<std::uint64_t>& fork_count() {
  static std::atomic<std::uint64_t> count = 0;
  static const int error = pthread_atfork(nullptr, nullptr, [] { ++count; });
  if (error != 0) {
    throw std::runtime_error("the random stream could not arrange to notice a fork");
  }
  return count;
}

}  // namespace

void start_sodium() {
  if (sodium_init() < 0) {
    throw std::runtime_error("libsodium could not start");
  }
}

RandomStream::RandomStream()
    : key_(crypto_stream_chacha20_KEYBYTES), buffer_(buffer_words), used_(buffer_words) {
  start_sodium();
}

RandomStream RandomStream::from_system() {
  RandomStream stream;
  stream.take_system_key();
  return stream;
}

void RandomStream::take_system_key() {
  forks_ = &fork_count();
  keyed_at_fork_ = *forks_;
  randombytes_buf(key_.data(), key_.size());
}

RandomStream RandomStream::from_seed(std::uint64_t seed) {
  RandomStream stream;
  const BitString bits = BitString::from_field(seed, 64);
  std::ranges::copy(bits.bytes(), stream.key_.begin());
  return stream;
}

BitString RandomStream::bits(std::size_t count) {
  BitString drawn;
  drawn.reserve(count);
  while (drawn.size() < count) {
    drawn.append_field(word(), std::min<std::size_t>(64, count - drawn.size()));
  }
  return drawn;
}

void RandomStream::fill(std::span<std::uint64_t> words) {
  while (!words.empty()) {
    if (used_ >= buffer_.size() || is_inherited()) {
      refill();
    }
    const std::size_t count = std::min(words.size(), buffer_.size() - used_);
    std::copy_n(&buffer_[used_], count, words.begin());
    used_ += count;
    words = words.subspan(count);
  }
}

void RandomStream::refill() {
  if (key_.empty()) {
    throw std::logic_error("a random stream was used after it was moved");
  }
  if (is_inherited()) {
    take_system_key();
  }
  const BitString nonce = BitString::from_field(refills_++, 64);
  crypto_stream_chacha20(reinterpret_cast<std::uint8_t*>(buffer_.data()), 8 * buffer_.size(),
                         nonce.bytes().data(), key_.data());
  used_ = 0;
}

}  // namespace taper::impl
