#pragma once

#include <atomic>
#include <cstdint>
#include <span>

#include "taper/params/family.hpp"

namespace taper::impl {

// Uniform bits: ChaCha20 under a key from the operating system, or from a seed.
class RandomStream {
 public:
  // After fork(), the child's copy takes a new key from the system.
  static RandomStream from_system();
  // The same bits on every machine. A seed has 64 bits at most, so this is for tests only.
  static RandomStream from_seed(std::uint64_t seed);

  // A copy would repeat the bits.
  RandomStream(const RandomStream&) = delete;
  RandomStream& operator=(const RandomStream&) = delete;
  RandomStream(RandomStream&&) = default;
  RandomStream& operator=(RandomStream&&) = default;
  ~RandomStream() = default;

  std::uint64_t word() {
    if (used_ >= buffer_.size() || is_inherited()) {
      refill();
    }
    return buffer_.at(used_++);
  }
  // The next words, as many as fit.
  void fill(std::span<std::uint64_t> words);
  // The first `count` bits of the next ⌈count/64⌉ words.
  BitString bits(std::size_t count);
  // Draws from this stream, which must outlive the result.
  RandomBits source() {
    return [this](std::size_t count) { return bits(count); };
  }

 private:
  RandomStream();
  void refill();
  void take_system_key();
  bool is_inherited() const {
    return forks_ != nullptr && forks_->load(std::memory_order_relaxed) != keyed_at_fork_;
  }

  SecretVector<std::uint8_t> key_;
  SecretVector<std::uint64_t> buffer_;
  std::size_t used_;  // NOLINT(modernize-use-default-member-init)
  std::uint64_t refills_ = 0;
  const std::atomic<std::uint64_t>* forks_ = nullptr;  // That led to this process. Null if seeded.
  std::uint64_t keyed_at_fork_ = 0;
};

// Starts libsodium; safe to call often and from any thread.
void start_sodium();

}  // namespace taper::impl
