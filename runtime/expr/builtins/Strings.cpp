// Positions and lengths count Unicode code points.

#include "runtime/expr/Print.h"
#include "runtime/expr/builtins/Families.h"

#include <utf8proc.h>

#include <algorithm>

namespace toolc::calc {

static std::u32string pointsOf(std::string_view text) {
  std::u32string points;
  for (; !text.empty(); text.remove_prefix(decodeUtf8(text).size))
    points += decodeUtf8(text).value;
  return points;
}

static Value fromPoints(std::u32string_view points) {
  std::string text;
  for (char32_t point : points)
    appendUtf8(text, point);
  return makeString(std::move(text));
}

static bool isSpace(char32_t c) {
  utf8proc_category_t category = utf8proc_category(static_cast<int32_t>(c));
  return (c >= '\t' && c <= '\r') ||
         (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP);
}

template <bool IsUpper>
static Value changeCase(const Call &call) {
  std::u32string changed;
  for (char32_t c : pointsOf(call.text(0))) {
    if (IsUpper && c == U'ß')
      changed += U"SS";
    else
      changed +=
          static_cast<char32_t>((IsUpper ? utf8proc_toupper : utf8proc_tolower)(
              static_cast<int32_t>(c)));
  }
  return fromPoints(changed);
}

template <bool Left, bool Right>
static Value strip(const Call &call) {
  std::u32string points = pointsOf(call.text(0));
  std::u32string_view rest = points;
  while (Left && !rest.empty() && isSpace(rest.front()))
    rest.remove_prefix(1);
  while (Right && !rest.empty() && isSpace(rest.back()))
    rest.remove_suffix(1);
  return fromPoints(rest);
}

/// Up to `count` characters from `start`, which is within the string or at its
/// end.
static Value piece(const String &string, int64_t start, int64_t count) {
  if (string.length == std::ssize(string.text))
    return makeString(string.text.substr(start, count));
  return fromPoints(
      std::u32string_view(pointsOf(string.text)).substr(start, count));
}

static Value substring(const Call &call) {
  int64_t length = call.string(0).length, start = call.small(1);
  return piece(
      call.string(0),
      std::clamp<int64_t>(start < 0 ? start + length : start, 0, length),
      call.size() > 2 ? call.count(2) : length);
}

static Value right(const Call &call) {
  return piece(call.string(0),
               std::max<int64_t>(call.string(0).length - call.count(1), 0),
               call.count(1));
}

static Value charAt(const Call &call) {
  return piece(
      call.string(0),
      checkIndex(call[1], Value::integer(call.string(0).length)).asInteger(),
      1);
}

static Value positionOf(const Call &call, size_t byte) {
  return byte == std::string::npos
             ? -1
             : Value::integer(countCodePoints(
                   std::string_view(call.text(0)).substr(0, byte)));
}

/// Calls `visit` on each piece between occurrences of `separator`, which is not
/// empty.
template <typename Visit>
static void forEachPiece(std::string_view text, std::string_view separator,
                         const Visit &visit) {
  for (size_t end = 0;
       (end = text.find(separator)) != std::string_view::npos;) {
    visit(text.substr(0, end));
    text.remove_prefix(end + separator.size());
  }
  visit(text);
}

static Value replace(const Call &call) {
  if (call.text(1).empty())
    return makeString(call.text(0));
  double pieces = 0;
  forEachPiece(call.text(0), call.text(1), [&](std::string_view) { ++pieces; });
  checkElementCount(call.string(0).length +
                        (pieces - 1) *
                            (call.string(2).length - call.string(1).length),
                    "string");
  std::string text;
  forEachPiece(call.text(0), call.text(1), [&](std::string_view part) {
    text += part;
    text += --pieces > 0 ? call.text(2) : "";
  });
  return makeString(std::move(text));
}

static Value replaceFirst(const Call &call) {
  std::string text = call.text(0);
  const std::string &old = call.text(1), &replacement = call.text(2);
  if (size_t start = text.find(old); !old.empty() && start != text.npos) {
    checkElementCount(call.string(0).length - call.string(1).length +
                          call.string(2).length,
                      "string");
    text.replace(start, old.size(), replacement);
  }
  return makeString(std::move(text));
}

static Value reverse(const Call &call) {
  std::u32string points = pointsOf(call.text(0));
  std::ranges::reverse(points);
  return fromPoints(points);
}

static std::string repeated(const String &string, int64_t times) {
  checkElementCount(static_cast<double>(string.length) *
                        static_cast<double>(times),
                    "string");
  std::string text;
  for (int64_t i = 0; i < times && string.length > 0; ++i)
    text += string.text;
  return text;
}

template <bool Left>
static Value pad(const Call &call) {
  Value filler = makeString(call.size() > 2 ? call.text(2) : " ");
  int64_t lacking = std::max<int64_t>(call.small(1), call.string(0).length) -
                    call.string(0).length;
  int64_t unit = filler.as<String>().length;
  call.require(unit > 0, "something to pad with");
  std::string padding =
      repeated(filler.as<String>(), lacking / unit) +
      piece(filler.as<String>(), 0, lacking % unit).as<String>().text;
  return makeString(Left ? padding + call.text(0) : call.text(0) + padding);
}

static std::string bareText(const Value &value) {
  return value.is(Tag::String) ? value.as<String>().text : textOf(value);
}

static Value ord(const Call &call) {
  call.require(!call.text(0).empty(), "a character");
  return Value::integer(decodeUtf8(call.text(0)).value);
}

static Value chr(const Call &call) {
  int64_t code = call.small(0);
  call.require(code >= 0 && code <= 0x10FFFF &&
                   (code < 0xD800 || code > 0xDFFF),
               "a Unicode code point", call[0]);
  return fromPoints(std::u32string(1, static_cast<char32_t>(code)));
}

static Value split(const Call &call) {
  ArrayBuilder parts;
  if (call.size() > 1 && !call.text(1).empty()) {
    forEachPiece(call.text(0), call.text(1), [&](std::string_view part) {
      parts.append(makeString(std::string(part)));
    });
    return parts.finishVector();
  }
  std::u32string points = pointsOf(call.text(0));
  bool byWords = call.size() == 1;
  for (auto start = points.begin(); start != points.end();) {
    auto end = byWords ? std::find_if(start, points.end(), isSpace) : start + 1;
    if (end != start)
      parts.append(fromPoints({start, end}));
    start = std::max(end, start + 1);
  }
  return parts.finishVector();
}

static Value join(const Call &call) {
  Value items = call.sequence(0);
  checkElementCount(sizeOf(items), "string");
  std::string text, separator = call.size() > 1 ? call.text(1) : "";
  for (int64_t i = 0; i < sizeOf(items); ++i) {
    text += (i > 0 ? separator : "") + bareText(elementOf(items, i));
    checkElementCount(static_cast<double>(text.size()) / 4, "string");
  }
  return makeString(std::move(text));
}

static Value isEmpty(const Call &call) {
  return Value::boolean(
      call[0].isContainer()
          ? sizeOf(call[0]) == 0
          : std::ranges::all_of(pointsOf(call.text(0)), isSpace));
}

Rows stringRows() {
  using C = const Call &;
  constexpr Builtin::Traits text = whole(Gives::String),
                            integer = whole(Gives::Integer),
                            truth = whole(Gives::Boolean);
  static constexpr Builtin rows[] = {
      {"strlen", "text", "How many characters.",
       [](C c) { return Value::integer(c.string(0).length); }, integer},
      {"upper", "text", "In capitals.", changeCase<true>, text},
      {"lower", "text", "In small letters.", changeCase<false>, text},
      {"trim", "text", "Without white space at either end.", strip<true, true>,
       text},
      {"ltrim", "text", "Without white space at the start.", strip<true, false>,
       text},
      {"rtrim", "text", "Without white space at the end.", strip<false, true>,
       text},
      {"substring", "text, start, length?", "The characters from start on.",
       substring, text},
      {"left", "text, n", "The first n characters.",
       [](C c) { return piece(c.string(0), 0, c.count(1)); }, text},
      {"right", "text, n", "The last n characters.", right, text},
      {"charat", "text, index",
       "One character; a negative index counts from the end.", charAt, text},
      {"strindexof", "text, part", "Where part first is, or -1.",
       [](C c) { return positionOf(c, c.text(0).find(c.text(1))); }, integer},
      {"strlastindexof", "text, part", "Where part last is, or -1.",
       [](C c) { return positionOf(c, c.text(0).rfind(c.text(1))); }, integer},
      {"strcontains", "text, part", "Whether part is in text.",
       [](C c) {
         return Value::boolean(c.text(0).find(c.text(1)) != std::string::npos);
       },
       truth},
      {"startswith", "text, part", "Whether text starts with part.",
       [](C c) { return Value::boolean(c.text(0).starts_with(c.text(1))); },
       truth},
      {"endswith", "text, part", "Whether text ends with part.",
       [](C c) { return Value::boolean(c.text(0).ends_with(c.text(1))); },
       truth},
      {"replace", "text, old, new", "With every old made new.", replace, text},
      {"replacefirst", "text, old, new", "With the first old made new.",
       replaceFirst, yielding(text)},
      {"strreverse", "text", "Backwards.", reverse, text},
      {"strrepeat", "text, n", "n copies, joined.",
       [](C c) { return makeString(repeated(c.string(0), c.count(1))); }, text},
      {"padleft", "text, width, pad?",
       "Filled out on the left, with spaces by default.", pad<true>, text},
      {"padright", "text, width, pad?",
       "Filled out on the right, with spaces by default.", pad<false>, text},
      {"str", "value", "Any value as it prints.",
       [](C c) { return makeString(bareText(c[0])); }, text},
      {"ord", "text", "The code point of the first character.", ord, integer},
      {"chr", "code", "The character with that code point.", chr, text},
      {"split", "text, separator?",
       "The pieces between separators; by default the words.", split,
       whole(Gives::Vector)},
      {"join", "vector, separator?", "The elements as one string.", join, text},
      {"isempty", "text", "Whether it has nothing but white space.", isEmpty,
       truth},
  };
  return rows;
}

} // namespace toolc::calc
