#include "table/xlsx/Escapes.h"

#include "runtime/support/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <optional>

namespace toolc::table::xlsx {

constexpr size_t escapeSize = 7;
constexpr char32_t replacement = 0xFFFD;

/// The code unit, if `text` starts with `_x` and four hexadecimal digits.
static std::optional<char32_t> leadingDigits(std::string_view text) {
  unsigned unit = 0;
  if (text.size() < escapeSize || !text.starts_with("_x") ||
      llvm::StringRef(text.substr(2, 4)).getAsInteger(16, unit))
    return std::nullopt;
  return unit;
}

static std::optional<char32_t> leadingEscape(std::string_view text) {
  std::optional<char32_t> unit = leadingDigits(text);
  return unit && text[escapeSize - 1] == '_' ? unit : std::nullopt;
}

void unescape(std::string &text, size_t from) {
  from = text.find("_x", from);
  if (from == std::string::npos)
    return;
  std::string escaped = text.substr(from);
  text.resize(from);
  for (std::string_view rest = escaped; !rest.empty();) {
    std::optional<char32_t> unit = leadingEscape(rest);
    if (!unit) {
      text += rest.front();
      rest.remove_prefix(1);
      continue;
    }
    rest.remove_prefix(escapeSize);
    if (char32_t low = leadingEscape(rest).value_or(0);
        (*unit & 0xFC00) == 0xD800 && (low & 0xFC00) == 0xDC00) {
      appendUtf8(text, 0x10000 + ((*unit & 0x3FF) << 10 | (low & 0x3FF)));
      rest.remove_prefix(escapeSize);
    } else {
      appendUtf8(text, (*unit & 0xF800) == 0xD800 ? replacement : *unit);
    }
  }
}

static bool isPlain(char c) {
  return c >= ' ' && c <= '~' && c != '&' && c != '<' && c != '>' && c != '"' &&
         c != '_';
}

void appendEscaped(std::string &xml, std::string_view text) {
  for (;;) {
    size_t plain = std::ranges::find_if_not(text, isPlain) - text.begin();
    xml += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty())
      return;

    auto [c, size, isValid] = decodeUtf8(text);
    // An escape that follows could supply the last `_`, so none is looked for.
    bool looksEscaped = leadingDigits(text).has_value();
    if (c == '&')
      xml += "&amp;";
    else if (c == '<')
      xml += "&lt;";
    else if (c == '>')
      xml += "&gt;";
    else if (c == '"')
      xml += "&quot;";
    else if (c == '\r')
      xml += "&#13;";
    else if ((c < ' ' && c != '\t' && c != '\n') || c == 0xFFFE ||
             c == 0xFFFF || looksEscaped)
      xml += concat("_x", llvm::utohexstr(c, /*LowerCase=*/false, 4), '_');
    else
      appendUtf8(xml, c);
    text.remove_prefix(size);
  }
}

size_t lengthInExcel(std::string_view text) {
  size_t units = 0;
  while (!text.empty()) {
    CodePoint next = decodeUtf8(text);
    units += next.value > 0xFFFF ? 2 : 1;
    text.remove_prefix(next.size);
  }
  return units;
}

} // namespace toolc::table::xlsx
