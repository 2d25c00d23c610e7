// Small helpers for UTF-8 text.

#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace toolc {

/// Joins strings, string views and characters.
template <typename... Parts>
std::string concat(const Parts &...parts) {
  std::string text;
  ((text += parts), ...);
  return text;
}

/// Marks a piece of the user's text in a message: between backticks, on one
/// line, and shortened if it is long.
std::string quote(std::string_view text);

/// Gives "1 argument" or "2 arguments".
std::string countOf(size_t count, std::string_view noun);

/// Strips ASCII white space and no-break spaces from both ends.
std::string_view trim(std::string_view text);

/// The pieces of `text` between ASCII spaces.
std::vector<std::string_view> splitWords(std::string_view text);

std::string toLowerAscii(std::string_view text);

struct CodePoint {
  char32_t value;
  /// How many bytes it takes.
  unsigned size;
  bool valid;
};

/// Decodes the start of `text`, which is not empty. A byte that starts no valid
/// sequence gives U+FFFD, with size 1.
CodePoint decodeUtf8(std::string_view text);
void appendUtf8(std::string &out, char32_t codePoint);
size_t countCodePoints(std::string_view text);

/// How many terminal columns `text` takes.
size_t displayWidth(std::string_view text);

/// Replaces what a terminal would obey instead of showing with a space.
std::string withoutControls(std::string_view text);

/// Lays out rows of cells for a terminal, in columns two spaces apart.
std::string formatColumns(const std::vector<std::vector<std::string>> &rows);

} // namespace toolc
