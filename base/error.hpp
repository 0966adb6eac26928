#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace taper {

// A bad parameter, request or file. The message is one line that names the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A user's text made fit for a one-line message: clipped, with unprintable bytes escaped.
std::string excerpt(std::string_view text, std::size_t longest = 60);

// Runs `action`, and puts `where` before the message of an InputError.
template <class Action>
auto with_context(const std::string& where, const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(where + ": " + error.what());
  }
}

}  // namespace taper
