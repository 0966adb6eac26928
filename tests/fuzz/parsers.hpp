// Our readers of users' files, as functions of bytes. Each may refuse its input with an InputError,
// and must not fail in any other way.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace taper::tests {

// By the name of their folder in tests/fuzz/corpus.
const std::map<std::string, void (*)(std::string_view)>& parsers();

}  // namespace taper::tests
