#include "taper/base/json.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "taper/base/error.hpp"
#include "taper/base/json_numbers.hpp"

namespace taper {
namespace {

std::string_view describe(Json::Kind kind) {
  constexpr std::array<std::string_view, 6> names = {"null",     "true or false", "a number",
                                                     "a string", "an array",      "an object"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string quote(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

class Json::Builder : public nlohmann::json_sax<nlohmann::json> {
 public:
  explicit Builder(std::string_view text) : long_numbers_(text) {}

  Json take() { return std::move(root_); }

  bool null() override { return add({}); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(std::int64_t value) override { return add(value); }
  bool number_unsigned(std::uint64_t value) override { return add(value); }
  bool number_float(double /*stand_in*/, const std::string& /*its_text*/) override {
    Json number(long_numbers_.next());
    number.kind_ = Kind::number;
    return add(std::move(number));
  }
  bool string(std::string& text) override { return add(std::move(text)); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool start_array(std::size_t /*size*/) override { return open(array()); }
  bool start_object(std::size_t /*size*/) override { return open(object()); }
  bool end_array() override { return close(); }
  bool end_object() override { return close(); }

  bool key(std::string& name) override {
    auto& keys = open_.back().keys_;
    if (std::ranges::find(keys, name) != keys.end()) {
      throw InputError(fmt::format("the key \"{}\" appears twice", excerpt(name)));
    }
    if (keys.size() == max_json_keys) {
      throw InputError(fmt::format("a JSON object has more than {} keys", max_json_keys));
    }
    keys.push_back(std::move(name));
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    // Drop the library's error number, and its echo of the input, which may be part of a key.
    std::string_view cause = error.what();
    cause.remove_prefix(cause.find("] ") + 2);
    cause = cause.substr(0, std::min(cause.find("; last read"), cause.find(" parsing '")));
    throw InputError(fmt::format("not valid JSON: {}", cause));
  }

 private:
  bool add(Json value) {
    if (++values_ > max_json_values) {
      throw InputError(fmt::format("the JSON holds more than {} values", max_json_values));
    }
    if (open_.empty()) {
      root_ = std::move(value);
    } else {
      open_.back().push(std::move(value));
    }
    return true;
  }

  bool open(Json container) {
    if (open_.size() == max_json_depth) {
      throw InputError(fmt::format("the JSON is nested deeper than {} levels", max_json_depth));
    }
    open_.push_back(std::move(container));
    return true;
  }

  bool close() {
    Json container = std::move(open_.back());
    open_.pop_back();
    return add(std::move(container));
  }

  LongNumbers long_numbers_;
  Json root_;
  std::vector<Json> open_;
  std::size_t values_ = 0;
};

Json::Json(double value) {
  if (std::isfinite(value)) {
    kind_ = Kind::number;
    text_ = fmt::format("{}", value);
  }
}

Json Json::array(std::vector<Json> items) {
  Json json;
  json.kind_ = Kind::array;
  json.items_ = std::move(items);
  return json;
}

Json Json::object(std::initializer_list<std::pair<std::string_view, Json>> members) {
  Json json;
  json.kind_ = Kind::object;
  for (const auto& [key, value] : members) {
    json.set(key, value);
  }
  return json;
}

void Json::erase(std::string_view key) {
  if (const auto found = std::ranges::find(keys_, key); found != keys_.end()) {
    items_.erase(items_.begin() + (found - keys_.begin()));
    keys_.erase(found);
  }
}

double Json::as_double(std::string_view name) const {
  expect(Kind::number, name);
  double value = 0;
  if (std::from_chars(text_.data(), text_.data() + text_.size(), value).ec != std::errc()) {
    throw InputError(fmt::format("{} = {} is out of range", name, excerpt(text_)));
  }
  return value;
}

Json Json::parse(std::string_view text) {
  // The parser would take a NUL for the end of the text and ignore the rest.
  if (text.find('\0') != std::string_view::npos) {
    throw InputError("not valid JSON: it holds a NUL byte; if it is UTF-16, save it as UTF-8");
  }
  Builder builder(text);
  nlohmann::json::sax_parse(with_stand_ins(text), &builder, nlohmann::json::input_format_t::json,
                            /*strict=*/true, /*ignore_comments=*/true);
  return builder.take();
}

std::string Json::dump(bool indented) const {
  std::string out;
  write(out, indented, 0);
  return out;
}

void Json::write(std::string& out, bool indented, std::size_t depth) const {
  if (kind_ != Kind::array && kind_ != Kind::object) {
    const std::string bare = kind_ == Kind::null ? "null" : text_;
    out += kind_ == Kind::string ? quote(text_) : bare;
    return;
  }
  const auto line_break = [&](std::size_t level) {
    return indented && !items_.empty() ? "\n" + std::string(2 * level, ' ') : "";
  };
  out += kind_ == Kind::array ? '[' : '{';
  for (std::size_t i = 0; i < items_.size(); ++i) {
    out += (i == 0 ? "" : ",") + line_break(depth + 1);
    if (kind_ == Kind::object) {
      out += quote(keys_[i]) + (indented ? ": " : ":");
    }
    items_[i].write(out, indented, depth + 1);
  }
  out += line_break(depth) + (kind_ == Kind::array ? ']' : '}');
}

void Json::set(std::string_view key, Json value) {
  expect(Kind::object, "the value");
  if (const auto known = std::ranges::find(keys_, key); known != keys_.end()) {
    items_[known - keys_.begin()] = std::move(value);
  } else {
    keys_.emplace_back(key);
    items_.push_back(std::move(value));
  }
}

void Json::expect(Kind kind, std::string_view name) const {
  if (kind_ != kind) {
    throw InputError(fmt::format("{} must be {}, not {}", name, describe(kind), describe(kind_)));
  }
}

const std::string& Json::as_string(std::string_view name) const {
  expect(Kind::string, name);
  return text_;
}

bool Json::as_bool(std::string_view name) const {
  expect(Kind::boolean, name);
  return text_ == "true";
}

Natural Json::as_natural(std::string_view name) const {
  if (kind_ != Kind::string) {
    expect(Kind::number, name);
  }
  return Natural::parse(text_, name);
}

Ratio Json::as_ratio(std::string_view name) const {
  if (kind_ != Kind::string) {
    expect(Kind::number, name);
  }
  return Ratio::parse(text_, name);
}

const std::vector<Json>& Json::as_array(std::string_view name) const {
  expect(Kind::array, name);
  return items_;
}

const Json* Json::find(std::string_view key) const {
  expect(Kind::object, fmt::format("the value that holds \"{}\"", key));
  const auto known = std::ranges::find(keys_, key);
  if (known == keys_.end()) {
    return nullptr;
  }
  const Json& value = items_[known - keys_.begin()];
  return value.kind_ == Kind::null ? nullptr : &value;
}

const Json& Json::at(std::string_view key) const {
  const Json* value = find(key);
  if (value == nullptr) {
    throw InputError(fmt::format("the key \"{}\" is missing", key));
  }
  return *value;
}

void Json::allow_only(std::initializer_list<std::string_view> keys) const {
  expect(Kind::object,
         fmt::format("the value that holds {}", fmt::join(keys.begin(), keys.end(), ", ")));
  for (const auto& key : keys_) {
    if (std::ranges::find(keys, key) == keys.end()) {
      throw InputError(fmt::format("unknown key \"{}\"; the keys here are {}", excerpt(key),
                                   fmt::join(keys.begin(), keys.end(), ", ")));
    }
  }
}

}  // namespace taper
