#include "runtime/support/JsonWriter.h"

#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"

#include <cmath>

namespace toolc {

void JsonWriter::breakLine() {
  if (style == Style::Indented)
    out.append(1, '\n').append(2 * depth, ' ');
}

void JsonWriter::startValue() {
  if (!afterKey && depth > 0) {
    if (!isFirst)
      out += style == Style::Indented ? "," : ", ";
    breakLine();
  }
  afterKey = isFirst = false;
}

void JsonWriter::open(char bracket) {
  startValue();
  out += bracket;
  ++depth;
  isFirst = true;
}

void JsonWriter::close(char bracket) {
  --depth;
  if (!isFirst)
    breakLine();
  out += bracket;
  isFirst = false;
}

JsonWriter &JsonWriter::key(std::string_view name) {
  string(name);
  out += ": ";
  afterKey = true;
  return *this;
}

void JsonWriter::string(std::string_view text) {
  constexpr std::string_view hex = "0123456789abcdef";
  startValue();
  out += '"';
  while (!text.empty()) {
    CodePoint next = decodeUtf8(text);
    text.remove_prefix(next.size);
    char32_t c = next.value;
    if (c == '"' || c == '\\')
      out += {'\\', static_cast<char>(c)};
    else if (c == '\n')
      out += "\\n";
    else if (c == '\t')
      out += "\\t";
    else if (c < 0x20 || (c >= 0x7F && c < 0xA0))
      out += {'\\', 'u', '0', '0', hex[c >> 4], hex[c & 15]};
    else
      appendUtf8(out, c);
  }
  out += '"';
}

void JsonWriter::number(double value) {
  if (!std::isfinite(value)) {
    string(formatShortest(value));
    return;
  }
  startValue();
  appendShortest(out, value);
}

void JsonWriter::integer(int64_t value) {
  startValue();
  out += std::to_string(value);
}

void JsonWriter::boolean(bool value) {
  startValue();
  out += value ? "true" : "false";
}

void JsonWriter::null() {
  startValue();
  out += "null";
}

} // namespace toolc
