#include "runtime/expr/Print.h"

#include "runtime/expr/Accuracy.h"
#include "runtime/expr/Containers.h"
#include "runtime/expr/Numbers.h"
#include "runtime/expr/Precise.h"
#include "runtime/expr/Units.h"
#include "runtime/support/NumberText.h"

#include <charconv>
#include <cmath>

namespace toolc::calc {

static std::string exactText(const Value &exact) {
  return exact.is(Tag::Integer) ? std::to_string(exact.asInteger())
                                : toFraction(exact).get_str();
}

static std::string significantDigits(double value) {
  if (!std::isfinite(value))
    return formatShortest(value);
  std::array<char, 32> buffer;
  return {buffer.data(),
          std::to_chars(buffer.begin(), buffer.end(), value + 0.0,
                        std::chars_format::general, printedDigits)
              .ptr};
}

double writtenNumberOf(const Value &percent) {
  Value number = multiplyNumbers(percent.as<Percent>().fraction, 100);
  // A double has been through a division by 100, which this undoes.
  return number.isExact() || !isFinite(number)
             ? toDouble(number)
             : toDigits(number.asDouble() + 0.0, printedDigits);
}

/// How many units of the last of `places` decimal places a number rounds to.
static Value unitsOf(const Value &number, int64_t places) {
  return roundNumber(
      multiplyNumbers(toDecimal(asJudged(number, places)),
                      powerOfNumbers(10, Value::integer(places))),
      Rounding::HalfAway);
}

std::string formatFixed(const Value &number, int64_t places) {
  if (!isFinite(number))
    return formatShortest(number.asDouble());
  Value units = unitsOf(number, places);
  std::string digits =
      exactText(signOf(units) < 0 ? negateNumber(units) : units);
  digits.insert(0, std::max<int64_t>(places + 1 - std::ssize(digits), 0), '0');
  if (places > 0)
    digits.insert(digits.size() - places, 1, '.');
  return (signOf(units) < 0 ? "-" : "") + digits;
}

/// Halves go away from zero, as in `formatFixed`.
static std::string formatToDigits(const Value &number, int64_t digits) {
  double size = std::abs(toDouble(number));
  if (!std::isnormal(size))
    return significantDigits(toDouble(number));
  std::array<char, 32> buffer;
  std::string_view scientific(buffer.data(),
                              std::to_chars(buffer.begin(), buffer.end(), size,
                                            std::chars_format::scientific)
                                  .ptr);
  auto exponent = static_cast<int64_t>(
      *parseDecimal(scientific.substr(scientific.find('e') + 1)));
  int64_t places = digits - 1 - exponent;
  Value units = unitsOf(number, places);
  return formatShortest(
      *parseDecimal(concat(exactText(units), 'e', std::to_string(-places))));
}

namespace {
struct Printer {
  bool isRounding() const { return decimals || digits; }

  /// The number of a percent or a quantity, which is never shown as a fraction.
  std::string decimalText(const Value &number) const {
    if (number.isInteger())
      return exactText(number);
    if (isBeyondDoubles(number) && (digits || !decimals))
      return Precise::of(number).toText(
          static_cast<int>(digits.value_or(printedDigits)));
    if (digits)
      return formatToDigits(number, *digits);
    return decimals ? formatFixed(number, *decimals)
                    : significantDigits(toDouble(number));
  }

  void printElements(const Value &container, int64_t first, int64_t count) {
    elements += count;
    checkElementCount(elements, "result, if it were printed,");
    for (int64_t i = 0; i < count; ++i) {
      out += i > 0 ? ", " : "";
      print(elementOf(container, first + i));
    }
  }

  void print(const Value &value) {
    if (value.isExact()) {
      out += isRounding() ? decimalText(value) : exactText(value);
    } else if (value.is(Tag::Double)) {
      std::string text = decimalText(value);
      bool looksWhole =
          !isRounding() &&
          text.find_first_not_of("-0123456789") == std::string::npos;
      out += looksWhole ? text + ".0" : text;
    } else if (value.is(Tag::Boolean)) {
      out += value.asBoolean() ? "true" : "false";
    } else if (value.is(Tag::Percent)) {
      out +=
          decimalText(multiplyNumbers(value.as<Percent>().fraction, 100)) + '%';
    } else if (value.is(Tag::Quantity)) {
      std::string magnitude = decimalText(value.as<Quantity>().magnitude);
      out += concat(magnitude, ' ',
                    nameOf(value.as<Quantity>().unit,
                           magnitude != "1" && magnitude != "-1"));
    } else if (value.is(Tag::String)) {
      out += concat('"', value.as<String>().text, '"');
    } else if (value.isSequence()) {
      out += '{';
      printElements(value, 0, sizeOf(value));
      out += '}';
    } else if (value.is(Tag::Matrix)) {
      const auto &matrix = value.as<Array>();
      for (int64_t row = 0; row < matrix.rows; ++row) {
        out += row > 0 ? "], [" : "[[";
        printElements(value, row * matrix.columns, matrix.columns);
      }
      out += "]]";
    } else if (value.is(Tag::Function)) {
      out += concat("<function ", value.as<Function>().signature(), '>');
    }
  }

  std::optional<int64_t> decimals, digits;
  std::string out;
  double elements = 0;
};
} // namespace

std::string textOf(const Value &value, std::optional<int64_t> decimals,
                   std::optional<int64_t> digits) {
  Printer printer{decimals, digits};
  printer.print(value);
  return std::move(printer.out);
}

std::string briefText(const Value &value) {
  constexpr double longest = 128;
  if (value.isContainer() || value.is(Tag::String))
    return describe(value);
  if (value.isExact() && bitLength(value) > longest)
    return concat("(a number of ",
                  std::to_string(static_cast<int64_t>(bitLength(value))),
                  " bits)");
  return textOf(value);
}

static void writeElements(JsonWriter &json, const Value &container,
                          int64_t first, int64_t count) {
  json.array([&] {
    for (int64_t i = 0; i < count; ++i)
      json.object([&] { writeMembers(json, elementOf(container, first + i)); });
  });
}

void writeMembers(JsonWriter &json, const Value &value) {
  auto start = [&](std::string_view type) -> JsonWriter & {
    json.key("type").string(type);
    return json.key("value");
  };
  if (value.isExact()) {
    start("rational").string(exactText(value));
  } else if (value.is(Tag::Double)) {
    start("double").number(value.asDouble());
  } else if (value.is(Tag::Boolean)) {
    start("boolean").boolean(value.asBoolean());
  } else if (value.is(Tag::Percent)) {
    start("percent").number(toDouble(value.as<Percent>().fraction));
  } else if (value.is(Tag::Quantity)) {
    start("quantity").object([&] {
      writeMembers(json, value.as<Quantity>().magnitude);
    });
    json.key("unit").string(nameOf(value.as<Quantity>().unit));
  } else if (value.is(Tag::String)) {
    start("string").string(value.as<String>().text);
  } else if (value.isSequence()) {
    writeElements(start("vector"), value, 0, sizeOf(value));
  } else if (value.is(Tag::Matrix)) {
    const auto &matrix = value.as<Array>();
    start("matrix").array([&] {
      for (int64_t row = 0; row < matrix.rows; ++row)
        writeElements(json, value, row * matrix.columns, matrix.columns);
    });
  } else {
    json.key("type").string("function");
  }
}

} // namespace toolc::calc
