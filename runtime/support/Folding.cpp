#include "runtime/support/Folding.h"

#include "runtime/support/Text.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <span>

namespace toolc {

std::string toPlainLetters(std::string_view text) {
  constexpr auto options =
      static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT |
                                     UTF8PROC_STRIPMARK | UTF8PROC_IGNORE);
  std::string plain;
  while (!text.empty()) {
    CodePoint next = decodeUtf8(text);
    text.remove_prefix(next.size);
    // No character comes apart into more than 18.
    std::array<utf8proc_int32_t, 32> parts;
    utf8proc_ssize_t count =
        utf8proc_decompose_char(static_cast<utf8proc_int32_t>(next.value),
                                parts.data(), parts.size(), options, nullptr);
    for (utf8proc_int32_t part : std::span(parts).first(
             std::clamp<utf8proc_ssize_t>(count, 0, parts.size())))
      appendUtf8(plain, part);
  }
  return plain;
}

std::string toHalfWidth(std::string_view text) {
  std::string narrow;
  while (!text.empty()) {
    auto [value, size, isValid] = decodeUtf8(text);
    std::string_view character = text.substr(0, size);
    text.remove_prefix(size);
    bool isWide = (value >= U'！' && value <= U'～') ||
                  (value >= U'㎀' && value <= U'㏟');
    if (isWide)
      narrow += toPlainLetters(character);
    else
      narrow += character;
  }
  return narrow;
}

std::string toLower(std::string_view text) {
  std::string lower;
  while (!text.empty()) {
    CodePoint next = decodeUtf8(text);
    text.remove_prefix(next.size);
    appendUtf8(lower,
               utf8proc_tolower(static_cast<utf8proc_int32_t>(next.value)));
  }
  return lower;
}

} // namespace toolc
