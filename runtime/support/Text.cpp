#include "runtime/support/Text.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>

namespace toolc {

std::string quote(std::string_view text) {
  constexpr size_t longest = 60;
  size_t size = 0;
  for (size_t count = 0; count < longest && size < text.size(); ++count)
    size += decodeUtf8(text.substr(size)).size;
  return concat('`', withoutControls(text.substr(0, size)),
                size < text.size() ? "…`" : "`");
}

std::string countOf(size_t count, std::string_view noun) {
  return concat(std::to_string(count), ' ', noun, count == 1 ? "" : "s");
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view noBreakSpace = "\u00A0";
  auto isSpace = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  while (!text.empty()) {
    if (isSpace(text.front()))
      text.remove_prefix(1);
    else if (isSpace(text.back()))
      text.remove_suffix(1);
    else if (text.starts_with(noBreakSpace))
      text.remove_prefix(noBreakSpace.size());
    else if (text.ends_with(noBreakSpace))
      text.remove_suffix(noBreakSpace.size());
    else
      break;
  }
  return text;
}

std::string toLowerAscii(std::string_view text) {
  std::string lower(text);
  for (char &c : lower)
    if (c >= 'A' && c <= 'Z')
      c += 'a' - 'A';
  return lower;
}

CodePoint decodeUtf8(std::string_view text) {
  utf8proc_int32_t value = 0;
  utf8proc_ssize_t size =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t *>(text.data()),
                       static_cast<utf8proc_ssize_t>(text.size()), &value);
  if (size <= 0)
    return {U'\uFFFD', 1, false};
  return {static_cast<char32_t>(value), static_cast<unsigned>(size), true};
}

void appendUtf8(std::string &out, char32_t codePoint) {
  std::array<utf8proc_uint8_t, 4> bytes;
  utf8proc_ssize_t size = utf8proc_encode_char(
      static_cast<utf8proc_int32_t>(codePoint), bytes.data());
  out.append(bytes.begin(), bytes.begin() + size);
}

size_t countCodePoints(std::string_view text) {
  return std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

size_t displayWidth(std::string_view text) {
  size_t width = 0;
  while (!text.empty()) {
    CodePoint next = decodeUtf8(text);
    width += utf8proc_charwidth(static_cast<utf8proc_int32_t>(next.value));
    text.remove_prefix(next.size);
  }
  return width;
}

std::string withoutControls(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    CodePoint next = decodeUtf8(text);
    bool isControl =
        utf8proc_category(static_cast<utf8proc_int32_t>(next.value)) ==
        UTF8PROC_CATEGORY_CC;
    appendUtf8(shown, isControl ? U' ' : next.value);
    text.remove_prefix(next.size);
  }
  return shown;
}

std::string formatColumns(const std::vector<std::vector<std::string>> &rows) {
  std::vector<size_t> widths;
  for (const auto &row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], displayWidth(withoutControls(row[i])));
  }
  std::string text;
  for (const auto &row : rows) {
    std::string line;
    for (size_t i = 0; i < row.size(); ++i) {
      std::string cell = withoutControls(row[i]);
      line += cell + std::string(widths[i] - displayWidth(cell) + 2, ' ');
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::vector<std::string_view> splitWords(std::string_view text) {
  std::vector<std::string_view> words;
  for (size_t start = 0; (start = text.find_first_not_of(' ', start)) !=
                         std::string_view::npos;) {
    words.push_back(text.substr(start, text.find(' ', start) - start));
    start += words.back().size();
  }
  return words;
}

} // namespace toolc
