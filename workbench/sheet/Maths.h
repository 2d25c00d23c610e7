// Mathematics as a reader sees it, apart from the markup that draws it.

#pragma once

#include "runtime/support/Text.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace toolc::workbench {

struct Maths {
  enum class Kind : uint8_t {
    // These have only `text`.

    /// One letter, in italics.
    Letter,
    /// A name, upright.
    Word,
    Number,
    /// Anything that a user wrote, such as a string.
    Text,
    /// A unit, as `printUnit` gives it.
    Unit,
    Prefix,
    /// A sign or a word between two operands. A line may break before it.
    Infix,
    /// A line may break after it.
    Comma,
    /// The gap between a number and its unit.
    Space,

    // These have `parts`.

    /// Its parts side by side.
    Row,
    /// One part, between the two characters of `text`.
    Fence,
    /// The numerator and the denominator.
    Fraction,
    Root,
    /// The base and the exponent.
    Power,
    /// The base and the subscript.
    Subscript,
    /// The sign of a sum, with what stands below it and above it.
    Sum,
    /// Each case's value, and then its condition.
    Cases,
  };

  bool operator==(const Maths &) const = default;
  bool isEmpty() const { return kind == Kind::Row && parts.empty(); }

  Kind kind = Kind::Row;
  std::string text;
  std::vector<Maths> parts;
  /// The one of `Cases` that applies, if that is known.
  std::optional<size_t> chosen;
};

/// Unlike a braced list, this moves the parts and does not copy them.
template <typename... Parts>
Maths mathsOf(Maths::Kind kind, Parts... parts) {
  Maths whole{kind};
  whole.parts.reserve(sizeof...(parts));
  (whole.parts.push_back(std::move(parts)), ...);
  return whole;
}

template <typename... Parts>
Maths rowOf(Parts... parts) {
  return mathsOf(Maths::Kind::Row, std::move(parts)...);
}

inline Maths infix(std::string_view mark) {
  return {Maths::Kind::Infix, std::string(mark)};
}

inline Maths fenced(Maths inside, std::string_view marks = "()") {
  Maths fence = mathsOf(Maths::Kind::Fence, std::move(inside));
  fence.text = marks;
  return fence;
}

/// What opens a `Fence`, and what closes it.
inline std::pair<std::string_view, std::string_view>
marksOf(const Maths &fence) {
  std::string_view marks = fence.text;
  size_t split = decodeUtf8(marks).size;
  return {marks.substr(0, split), marks.substr(split)};
}

/// What goes between `$`s, in commands that every Markdown renderer knows.
std::string toLatex(const Maths &maths);

/// One `<math>` element, or several if `maths` is wider than `room` ems, since
/// a browser breaks a line only between them. Each states its width as the CSS
/// property `--width`, so that it can be shrunk to fit a narrow screen.
std::string toMathML(const Maths &maths, double room);

} // namespace toolc::workbench
