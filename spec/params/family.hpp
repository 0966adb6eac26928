// The interface of a weak PRF family. The pad, the combinators and the trees know nothing else of
// a family, so one written outside the project works with all of them, in spec and in impl.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>

#include "taper/base/bit_string.hpp"
#include "taper/base/json.hpp"

namespace taper {

// Gives that many uniform bits.
using RandomBits = std::function<BitString(std::size_t)>;

struct FamilyShape {
  std::size_t key_bits = 0;
  std::size_t input_bits = 0;
  std::size_t output_bits = 0;
  // Whether every bit string of that length is one. A tree needs this of keys and outputs.
  bool binary_keys = true;
  bool binary_inputs = true;
  bool binary_outputs = true;

  bool operator==(const FamilyShape&) const = default;
};

// Several threads may call one family at once.
class Family {
 public:
  explicit Family(const FamilyShape& shape);
  virtual ~Family() = default;

  const FamilyShape& shape() const { return shape_; }

  // A uniform key or input. Override these where not every bit string is one.
  virtual BitString draw_key(const RandomBits& random) const { return random(shape_.key_bits); }
  virtual BitString draw_input(const RandomBits& random) const { return random(shape_.input_bits); }

  // Throw InputError unless the string is one key, or one input. They branch on the content, so
  // they run once, where a string enters the program, and not in `evaluate`.
  void check_key_vartime(const BitString& key) const;
  void check_input_vartime(const BitString& input) const;

  // Every key on every input, key by key. Each argument is a concatenation of valid strings.
  BitString evaluate(const BitString& keys, const BitString& inputs) const;

 protected:
  // `evaluate`, after the lengths were checked.
  virtual BitString evaluate_batch(const BitString& keys, const BitString& inputs) const = 0;
  // The checks of content, after the length was checked.
  virtual void check_key_content_vartime(const BitString& /*key*/) const {}
  virtual void check_input_content_vartime(const BitString& /*input*/) const {}

 private:
  FamilyShape shape_;
};

using FamilyPtr = std::shared_ptr<const Family>;

// A family given by its function on one key and one input.
class PointwiseFamily : public Family {
 public:
  using Family::Family;

 protected:
  virtual BitString evaluate_one(const BitString& key, const BitString& input) const = 0;
  BitString evaluate_batch(const BitString& keys, const BitString& inputs) const final;
};

// The family of `function(key, input)`, where every bit string is a key and an input.
FamilyPtr family_of(const FamilyShape& shape,
                    std::function<BitString(const BitString&, const BitString&)> function);

// The longest key, input or output, in bits: 1 GiB.
inline constexpr std::size_t max_string_bits = std::size_t{1} << 33;

// The size of `count` strings of `bits` bits, plus `extra` bits. Throws InputError past
// max_string_bits, so no size overflows and nothing past the limit is allocated.
std::size_t checked_bits(std::size_t count, std::size_t bits, std::size_t extra,
                         std::string_view name);
std::size_t checked_bits(Uint128 bits, std::string_view name);

// A count or a length among the parameters: from 1 to max_string_bits, or InputError.
std::size_t checked_count(std::size_t count, std::string_view name);
std::size_t count_at(const Json& object, std::string_view key);

}  // namespace taper
