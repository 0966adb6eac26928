// JSON whose numbers keep their text, so that σ = 3.2 and q = 2^64 never pass through a double.
// It also keeps the parser's heavy header out of every other file.
#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "taper/base/number.hpp"

namespace taper {

inline constexpr std::size_t max_json_depth = 32;
inline constexpr std::size_t max_json_values = 1'000'000;
inline constexpr std::size_t max_json_keys = 1'000;  // In one object.

class Json {
 public:
  enum class Kind { null, boolean, number, string, array, object };

  Json() = default;
  Json(std::string text) : kind_(Kind::string), text_(std::move(text)) {}
  Json(std::string_view text) : Json(std::string(text)) {}
  Json(const char* text) : Json(std::string(text)) {}
  Json(bool value) : kind_(Kind::boolean), text_(value ? "true" : "false") {}
  Json(double value);  // Null unless finite.
  template <std::integral T>
  Json(T value) : kind_(Kind::number), text_(std::to_string(value)) {}
  static Json array(std::vector<Json> items = {});
  static Json object(std::initializer_list<std::pair<std::string_view, Json>> members = {});

  // Takes a UTF-8 byte-order mark and comments; refuses a repeated key.
  static Json parse(std::string_view text);
  // On one line, or indented.
  std::string dump(bool indented = false) const;

  Kind kind() const { return kind_; }
  void push(Json item) { items_.push_back(std::move(item)); }
  void set(std::string_view key, Json value);
  void erase(std::string_view key);

  // The readers throw InputError, which speaks of the value as `name`.
  const std::string& as_string(std::string_view name) const;
  bool as_bool(std::string_view name) const;
  double as_double(std::string_view name) const;
  Natural as_natural(std::string_view name) const;
  Ratio as_ratio(std::string_view name) const;
  const std::vector<Json>& as_array(std::string_view name) const;

  // An object's members. `find` gives null for a key that is absent or holds null.
  const Json* find(std::string_view key) const;
  const Json& at(std::string_view key) const;
  const std::string& string_at(std::string_view key) const { return at(key).as_string(key); }
  Natural natural_at(std::string_view key) const { return at(key).as_natural(key); }
  std::uint64_t word_at(std::string_view key, std::uint64_t least, std::uint64_t most) const {
    return natural_at(key).within(least, most, key);
  }
  // A misspelt optional key would otherwise change the function in silence.
  void allow_only(std::initializer_list<std::string_view> keys) const;

  bool operator==(const Json&) const = default;

 private:
  class Builder;
  void expect(Kind kind, std::string_view name) const;
  void write(std::string& out, bool indented, std::size_t depth) const;

  Kind kind_ = Kind::null;
  std::string text_;
  std::vector<Json> items_;
  std::vector<std::string> keys_;  // Of an object, one for each item.
};

}  // namespace taper
