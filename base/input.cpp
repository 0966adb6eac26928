#include "taper/base/input.hpp"

#include <utility>

#include <fmt/format.h>
#include <iconv.h>
#include <unistd.h>

#include "taper/base/error.hpp"

namespace taper {
namespace {

// Two searches for one byte are much faster than one for either.
std::size_t find_line_end(std::string_view text) {
  const std::size_t feed = text.find('\n');
  return std::min(feed, text.substr(0, feed).find('\r'));
}

}  // namespace

ByteReader::ByteReader(const std::string& path)
    : descriptor_(path == "-" ? STDIN_FILENO : file_.emplace(path).descriptor()) {}

std::string_view ByteReader::peek(std::size_t wanted) {
  constexpr std::size_t chunk = std::size_t{1} << 16;
  while (buffer_.size() - start_ < wanted && !ended_) {
    buffer_.erase(0, std::exchange(start_, 0));
    const std::size_t kept = buffer_.size();
    buffer_.resize(kept + chunk);
    const std::size_t got = impl::read_some(descriptor_, std::span(buffer_).subspan(kept));
    buffer_.resize(kept + got);
    ended_ = got == 0;
  }
  return std::string_view(buffer_).substr(start_);
}

void TextReader::detect_encoding() {
  // Waits for more only where a mark has begun, so that a short first line is served at once.
  const auto take = [&](std::string_view mark) {
    const bool found =
        bytes_->peek().starts_with(mark.front()) && bytes_->peek(mark.size()).starts_with(mark);
    bytes_->consume(found ? mark.size() : 0);
    return found;
  };
  const bool low_first = take("\xff\xfe");
  if (low_first || take("\xfe\xff")) {
    iconv_t state = iconv_open("UTF-8", low_first ? "UTF-16LE" : "UTF-16BE");
    if (reinterpret_cast<std::intptr_t>(state) == -1) {
      throw InputError("this system cannot read UTF-16; save the file as UTF-8");
    }
    utf16_.reset(state, iconv_close);
  } else {
    take("\xef\xbb\xbf");
  }
}

std::string_view TextReader::next() {
  if (!std::exchange(started_, true)) {
    detect_encoding();
  }
  const std::string_view raw = bytes_->peek();
  if (!utf16_ || raw.empty()) {
    bytes_->consume(raw.size());
    return raw;
  }
  for (std::size_t wanted = 2; wanted <= 4; wanted += 2) {  // One code unit, or a surrogate pair.
    std::string source(bytes_->peek(wanted));
    converted_.resize(2 * source.size());
    char* in = source.data();
    char* out = converted_.data();
    std::size_t in_left = source.size();
    std::size_t out_left = converted_.size();
    iconv(utf16_.get(), &in, &in_left, &out, &out_left);
    if (in_left < source.size()) {
      bytes_->consume(source.size() - in_left);
      return std::string_view(converted_).substr(0, converted_.size() - out_left);
    }
  }
  throw InputError("the input starts as UTF-16 but is cut short or damaged");
}

void LineReader::keep(std::string_view part) {
  too_long_ = too_long_ || line_.size() + part.size() > longest_;
  try {
    line_ += too_long_ ? "" : part;
  } catch (const std::bad_alloc&) {
    too_long_ = true;
    room_ = line_.size();
  }
  if (too_long_) {
    std::string().swap(line_);
  }
}

bool LineReader::has_line_ready() const {
  return find_line_end(rest_.substr(after_return_ && rest_.starts_with('\n') ? 1 : 0)) !=
         std::string_view::npos;
}

bool LineReader::next() {
  line_.clear();
  too_long_ = false;
  room_ = longest_;
  ++number_;
  while (!rest_.empty() || !(rest_ = text_.next()).empty()) {
    if (std::exchange(after_return_, false) && rest_.starts_with('\n')) {
      rest_.remove_prefix(1);
      continue;
    }
    const std::size_t end = find_line_end(rest_);
    const std::string_view part = rest_.substr(0, end);
    after_return_ = rest_.substr(part.size()).starts_with('\r');
    keep(part);
    rest_.remove_prefix(std::min(rest_.size(), part.size() + 1));
    if (end != std::string_view::npos || (too_long_ && overlong_ == Overlong::stop)) {
      return true;
    }
  }
  return too_long_ || !line_.empty();
}

std::string_view LineReader::line() const {
  if (too_long_) {
    throw InputError(fmt::format("the line is longer than the {} of {} bytes",
                                 room_ < longest_ ? "free memory" : "limit", room_));
  }
  return line_;
}

Json read_json_file(const std::string& path) {
  ByteReader bytes(path);
  return with_context(source_name(path), [&] {
    TextReader reader(bytes);
    std::string text;
    for (std::string_view piece; !(piece = reader.next()).empty(); text += piece) {
      if (text.size() + piece.size() > longest_json_file) {
        throw InputError(
            fmt::format("the file is longer than the limit of {} MiB", longest_json_file >> 20));
      }
    }
    return Json::parse(text);
  });
}

std::string source_name(const std::string& path) { return path == "-" ? "standard input" : path; }

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

}  // namespace taper
