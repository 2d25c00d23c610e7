#include "runtime/support/Folding.h"

#include "runtime/support/Text.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <span>

namespace toolc {

static std::string decompose(std::string_view text, int flags) {
  auto options = static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE |
                                                UTF8PROC_IGNORE | flags);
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

std::string toPlainLetters(std::string_view text) {
  return decompose(text, UTF8PROC_COMPAT | UTF8PROC_STRIPMARK);
}

std::string toLook(std::string_view text) {
  std::string apart = decompose(text, 0), look;
  for (std::string_view rest = apart; !rest.empty();) {
    CodePoint next = decodeUtf8(rest);
    rest.remove_prefix(next.size);
    if (utf8proc_category(static_cast<utf8proc_int32_t>(next.value)) !=
        UTF8PROC_CATEGORY_ZS)
      appendUtf8(look, next.value);
    else if (!look.ends_with(' '))
      look += ' ';
  }
  return look;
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
