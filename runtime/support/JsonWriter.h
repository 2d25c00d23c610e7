#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace toolc {

/// Appends JSON to a string, with keys in the order they are written.
///
/// The JSON library that we read with does not always print the shortest form
/// of a double, which our output promises.
class JsonWriter {
public:
  enum class Style : uint8_t { OneLine, Indented };

  explicit JsonWriter(std::string &out, Style style = Style::OneLine)
      : out(out), style(style) {}

  /// Writes an object or array whose contents `body` writes.
  template <typename Body>
  void object(const Body &body) {
    open('{');
    body();
    close('}');
  }
  template <typename Body>
  void array(const Body &body) {
    open('[');
    body();
    close(']');
  }

  /// Starts a member of the current object; its value is written next.
  JsonWriter &key(std::string_view name);

  /// Bytes that are not UTF-8 are written as U+FFFD.
  void string(std::string_view text);
  /// A value that is not finite is written as a string, such as `"NaN"`.
  void number(double value);
  void integer(int64_t value);
  void boolean(bool value);
  void null();

private:
  void open(char bracket);
  void close(char bracket);
  void startValue();
  void breakLine();

  std::string &out;
  Style style;
  size_t depth = 0;
  bool isFirst = true;
  bool afterKey = false;
};

} // namespace toolc
