#pragma once

#include <string_view>

namespace toolc {

/// A character that word processors and web pages put in place of plain ones.
struct PastedCharacter {
  char32_t codePoint;
  std::string_view name;
  std::string_view replacement;
};

/// Returns null for any other character.
const PastedCharacter *findPastedCharacter(char32_t codePoint);

} // namespace toolc
