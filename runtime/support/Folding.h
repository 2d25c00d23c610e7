// Makes equal the texts that differ only in how they were typed.

#pragma once

#include <string>
#include <string_view>

namespace toolc {

/// Drops accents and invisible characters, and gives variants their plain
/// forms: `é` becomes `e`, `²` becomes `2`, and any space becomes ASCII's.
std::string toPlainLetters(std::string_view text);

/// Puts the letters of every script in lowercase.
std::string toLower(std::string_view text);

} // namespace toolc
