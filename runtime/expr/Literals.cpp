#include "runtime/expr/Literals.h"

#include "runtime/expr/Builtins.h"
#include "runtime/expr/Containers.h"
#include "runtime/expr/Numbers.h"
#include "runtime/expr/Units.h"
#include "runtime/support/NumberText.h"

#include <algorithm>
#include <cmath>

namespace toolc::calc {

/// What starts a quantity of each `Origin`.
static constexpr std::string_view quantityWords[] = {
    "quantity", "degree", "product", "step", "unclear"};

static std::string encodeDouble(double value) {
  if (std::isnan(value))
    return "nan";
  if (std::isinf(value))
    return value < 0 ? "-inf" : "inf";
  std::string text = formatShortest(value);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string encode(const Value &value) {
  switch (value.tag()) {
  case Tag::Integer:
    return std::to_string(value.asInteger());
  case Tag::BigInteger:
  case Tag::Fraction:
    return toFraction(value).get_str();
  case Tag::Double:
    return encodeDouble(value.asDouble());
  case Tag::Boolean:
    return value.asBoolean() ? "true" : "false";
  case Tag::Percent:
    return concat("percent(", encode(value.as<Percent>().fraction), ')');
  case Tag::Quantity:
    return concat(quantityWords[static_cast<int>(value.as<Quantity>().origin)],
                  '(', encode(value.as<Quantity>().magnitude), ' ',
                  nameOf(value.as<Quantity>().unit), ')');
  case Tag::String:
    return concat("text(", std::to_string(value.as<String>().text.size()), ' ',
                  value.as<String>().text, ')');
  case Tag::Range: {
    const auto &range = value.as<Range>();
    return concat("range(", encode(range.start), ' ', encode(range.step), ' ',
                  encode(range.count), ' ', encodeDouble(range.scale), ')');
  }
  case Tag::Vector:
  case Tag::Matrix: {
    std::string text =
        value.is(Tag::Vector)
            ? "vector("
            : "matrix(" + std::to_string(value.as<Array>().columns);
    for (int64_t i = 0; i < sizeOf(value); ++i)
      text +=
          concat(text.ends_with('(') ? "" : " ", encode(elementOf(value, i)));
    return text + ')';
  }
  case Tag::Function:
    return concat("builtin(", builtinOf(value)->name, ')');
  default:
    return "none";
  }
}

namespace {
/// Throws an `Error` at text that `encode` would not write.
class Decoder {
public:
  explicit Decoder(std::string_view text) : rest(text) {}

  Value read(int depth = 0) {
    constexpr int deepest = 1100;
    require(depth < deepest);
    std::string_view word = take(rest.find_first_of(" ()"));
    Value value = accept('(') ? readCompound(word, depth) : readWord(word);
    accept(' ');
    return value;
  }

  std::string_view rest;

private:
  static void require(bool condition) {
    if (!condition)
      fail(ErrorKind::Syntax, "not a constant");
  }
  std::string_view take(size_t size) {
    std::string_view taken = rest.substr(0, size);
    rest.remove_prefix(taken.size());
    return taken;
  }
  bool accept(char c) { return rest.starts_with(c) && !take(1).empty(); }
  Value readNumber(int depth) {
    Value value = read(depth + 1);
    require(value.isNumber());
    return value;
  }

  static Value readWord(std::string_view word) {
    if (word == "none")
      return {};
    if (word == "true" || word == "false")
      return Value::boolean(word == "true");
    if (word == "nan" || word == "inf" || word == "-inf")
      return Value::real(word == "nan"
                             ? NAN
                             : std::copysign(INFINITY, word == "inf" ? 1 : -1));
    if (size_t slash = word.find('/'); slash != std::string_view::npos) {
      require(word.rfind('/') == slash);
      Value above = readWord(word.substr(0, slash)),
            below = readWord(word.substr(slash + 1));
      require(above.isInteger() && below.isInteger());
      return divideNumbers(above, below);
    }
    require(parseDecimal(word) && !word.starts_with('+'));
    return parseNumber(word);
  }

  Value readArray(bool isMatrix, int depth) {
    Value columns = isMatrix ? readNumber(depth) : 1;
    ArrayBuilder builder;
    int64_t count = 0;
    for (; !rest.starts_with(')'); ++count) {
      Value element = read(depth + 1);
      require(!element.isNone() && !(isMatrix && element.isContainer()));
      builder.append(element);
    }
    require(columns.is(Tag::Integer) && columns.asInteger() > 0 &&
            count % columns.asInteger() == 0);
    return isMatrix ? builder.finishMatrix(count / columns.asInteger(),
                                           columns.asInteger())
                    : builder.finishVector();
  }

  Value readCompound(std::string_view kind, int depth) {
    Value value;
    if (kind == "vector" || kind == "matrix") {
      value = readArray(kind == "matrix", depth);
    } else if (kind == "percent") {
      value = makePercent(readNumber(depth));
    } else if (const auto *word = std::ranges::find(quantityWords, kind);
               word != std::end(quantityWords)) {
      value = readNumber(depth);
      std::optional<Unit> unit = parseUnit(take(rest.find(')')));
      require(unit.has_value());
      value =
          makeQuantity(value, *unit, static_cast<Origin>(word - quantityWords));
    } else if (kind == "text") {
      value = makeString(std::string(take(readNumber(depth).borrow().payload)));
    } else if (kind == "range") {
      Value start = readNumber(depth), step = readNumber(depth),
            count = readNumber(depth);
      require(count.isInteger() &&
              start.is(Tag::Double) == step.is(Tag::Double));
      value = makeRange(start, step, count, toDouble(readNumber(depth)));
    } else {
      const Builtin *builtin = findBuiltin(take(rest.find(')')));
      require(kind == "builtin" && builtin);
      value = makeFunction(*builtin);
    }
    require(accept(')'));
    return value;
  }
};
} // namespace

std::optional<Value> decode(std::string_view text) {
  try {
    Decoder decoder(text);
    Value value = decoder.read();
    return decoder.rest.empty() ? std::optional(value) : std::nullopt;
  } catch (const Error &) {
    return std::nullopt;
  }
}

} // namespace toolc::calc
