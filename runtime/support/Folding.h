// Makes equal the texts that differ only in how they were typed.

#pragma once

#include <string>
#include <string_view>

namespace toolc {

/// Drops accents and invisible characters, and gives variants their plain
/// forms: `é` becomes `e`, `²` becomes `2`, and any space becomes ASCII's.
std::string toPlainLetters(std::string_view text);

/// Spells alike the texts that look alike. Each run of spaces of any kind
/// becomes one of ASCII's, invisible characters go, and accents are set apart
/// from their letters.
std::string toLook(std::string_view text);

/// Gives ASCII for the wide forms of an East Asian keyboard, such as `１２`,
/// `（` and `㎜`. Nothing else changes.
std::string toHalfWidth(std::string_view text);

/// A quick test that fails for most text that `toHalfWidth` would not change.
inline bool mayBeFullWidth(std::string_view text) {
  return text.find('\xEF') != text.npos || text.find('\xE3') != text.npos;
}

/// Puts the letters of every script in lowercase.
std::string toLower(std::string_view text);

} // namespace toolc
