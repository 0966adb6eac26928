// Where an instruction stands in the source, and which mutants of it a build holds.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <string>

#include <llvm/ADT/SmallString.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/DebugInfoMetadata.h>
#include <llvm/IR/Instruction.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/xxhash.h>

namespace taper::mutation {

struct Site {
  std::string file;  // From the project's root.
  unsigned line;
  llvm::StringRef text;  // Of the line.
  std::size_t column;    // From 0. clang puts an operator's instruction at the operator.
  std::size_t repeat;    // How many lines above have the same text.

  // The operator there, or "".
  llvm::StringRef token() const {
    const llvm::StringRef rest = text.substr(column);
    for (const llvm::StringRef known :
         {"<<=", ">>=", "<=>", "<<", ">>", "<=", ">=", "==", "!=", "+=", "-=",
          "*=",  "/=",  "%=",  "&=", "|=", "^=", "++", "--", "&&", "||", "->",
          "+",   "-",   "*",   "/",  "%",  "&",  "|",  "^",  "<",  ">",  "="}) {
      if (rest.starts_with(known)) {
        return known;
      }
    }
    return "";
  }

  // The column of a literal with that value: the next one, or else the last before.
  std::optional<std::size_t> literal(std::uint64_t value) const {
    std::optional<std::size_t> found;
    const auto is_in_word = [](char c) {
      return llvm::isAlnum(c) || c == '_' || c == '\'' || c == '.';
    };
    for (std::size_t at = 0; at < text.size() && (!found || *found < column); ++at) {
      std::string word = text.substr(at).take_while(is_in_word).str();
      const std::size_t size = word.size();
      std::erase(word, '\'');
      if (std::uint64_t read = 0;
          !llvm::StringRef(word).rtrim("ULul").getAsInteger(0, read) && read == value) {
        found = at;
      }
      at += size;
    }
    return found;
  }

  // It does not depend on the line's number, so edits elsewhere leave a mutant its name.
  std::uint64_t id_of(const std::string& change) const {
    return llvm::xxh3_64bits(file + "\n" + text.str() + "\n" + std::to_string(repeat) + "\n" +
                             std::to_string(column) + "\n" + change);
  }
};

class Sources {
 public:
  explicit Sources(std::string root) : root_(std::move(root)) {}

  // Absent outside base, impl and spec.
  std::optional<Site> site_of(const llvm::Instruction& instruction) {
    const llvm::DILocation* place = instruction.getDebugLoc().get();
    if (place == nullptr || place->getLine() == 0 || place->getColumn() == 0) {
      return std::nullopt;
    }
    const File& file = file_at(*place->getFile());
    if (place->getLine() > file.lines.size()) {
      return std::nullopt;
    }
    const auto* line = file.lines.begin() + place->getLine() - 1;
    return Site{file.name, place->getLine(), *line, place->getColumn() - 1,
                static_cast<std::size_t>(std::count(file.lines.begin(), line, *line))};
  }

 private:
  struct File {
    std::string name;
    std::unique_ptr<llvm::MemoryBuffer> content;
    llvm::SmallVector<llvm::StringRef> lines;
  };

  const File& file_at(const llvm::DIFile& named) {
    const auto [entry, is_new] = files_.try_emplace(&named);
    File& file = entry->second;
    llvm::SmallString<256> given = named.getFilename();
    llvm::sys::fs::make_absolute(named.getDirectory(), given);
    llvm::SmallString<256> path;
    if (!is_new || llvm::sys::fs::real_path(given, path)) {
      return file;
    }
    llvm::StringRef name = path;
    if (name.consume_front(root_ + "/") &&
        (name.starts_with("base/") || name.starts_with("impl/") || name.starts_with("spec/"))) {
      file.name = name;
      file.content = std::move(llvm::MemoryBuffer::getFile(path).get());
      file.content->getBuffer().split(file.lines, '\n');
    }
    return file;
  }

  std::string root_;
  std::map<const llvm::DIFile*, File> files_;
};

}  // namespace taper::mutation
