#include "languages/qomn/Dimensions.h"
#include "runtime/plan/Inputs.h"
#include "runtime/support/NumberText.h"

#include <array>
#include <charconv>
#include <cmath>

namespace toolc::qomn {

std::string checkString(PlanContext &context, SyntaxNode string) {
  std::string_view text = string.text();
  std::string value;
  for (uint32_t i = 1; i + 1 < text.size(); ++i) {
    if (text[i] != '\\') {
      value += text[i];
      continue;
    }
    constexpr std::string_view letters = "\"\\nt", meanings = "\"\\\n\t";
    if (size_t escape = letters.find(text[++i]);
        escape != std::string_view::npos) {
      value += meanings[escape];
      continue;
    }
    uint32_t start = string.range().begin + i - 1;
    uint32_t size = 1 + decodeUtf8(text.substr(i)).size;
    context
        .report(diag::invalidEscape, {start, start + size},
                quote(text.substr(i - 1, size)) +
                    R"( is not an escape; those are `\"`, `\\`, `\n` and `\t`)")
        .fix(R"(write `\\` for a backslash)");
  }
  return value;
}

/// `value` as v2.2 spells it.
static std::string plainDecimal(double value) {
  std::array<char, 400> buffer;
  std::string text(buffer.data(), std::to_chars(buffer.begin(), buffer.end(),
                                                value, std::chars_format::fixed)
                                      .ptr);
  return text.find('.') == std::string::npos ? text + ".0" : text;
}

double checkNumber(PlanContext &context, SyntaxNode number) {
  std::string text(number.text());
  bool hasSeparators = std::erase(text, '_') > 0;
  double value = parseDecimal(text).value_or(0);
  size_t exponent = text.find_first_of("eE");
  std::string digits = text.substr(0, exponent);
  auto fix = [&] { return "write " + quote(plainDecimal(value)); };

  if (std::isinf(value) ||
      (value == 0 && digits.find_first_of("123456789") != std::string::npos))
    context.report(diag::invalidNumber, number.range(),
                   concat("this number is too ", value == 0 ? "small" : "large",
                          " for an f64"));
  else if (hasSeparators)
    context.report(diag::invalidNumber, number.range(),
                   "a number cannot hold `_`; " + fix());
  else if (digits.starts_with('.') || digits.ends_with('.'))
    context.report(diag::invalidNumber, number.range(),
                   "a decimal point needs a digit on each side; " + fix());
  else if (exponent != std::string::npos)
    context.requireCompat(number.range(), "scientific notation", fix());
  return value;
}

Measure measureOfWritten(PlanContext &context, units::Unit terms,
                         std::string_view text, SourceRange range) {
  if (std::optional<std::string> doubt = units::explainDoubtfulScale(terms))
    context.report(diag::doubtfulUnit, range, std::move(*doubt));
  return Measure::of(context.units.get(std::move(terms), text));
}

Measure checkUnit(PlanContext &context, SyntaxNode unit) {
  context.requireExtension(unit.range(), "units");
  context.plan.hasUnits = true;
  auto parsed = units::parse(unit.text());
  if (auto *terms = std::get_if<units::Unit>(&parsed))
    return measureOfWritten(context, std::move(*terms), unit.text(),
                            unit.range());
  const auto &error = std::get<units::ParseError>(parsed);
  SourceRange range = unit.range();
  if (error.begin < error.end && error.end <= range.end - range.begin)
    range = {static_cast<uint32_t>(range.begin + error.begin),
             static_cast<uint32_t>(range.begin + error.end)};
  context.report(diag::unknownUnit, range, error.message);
  return Measure::unknown();
}

/// Converts the `number` of a literal that has a unit of its own.
static std::optional<double> convertLiteral(PlanContext &context, double number,
                                            SyntaxNode quantity,
                                            const Declaration &owner) {
  std::vector<Term> terms(1);
  Operand operand{ValueType::F64, quantity.range(),
                  checkUnit(context, quantity.field("unit"))};
  operand.literal = number;
  const NamedUnit *written = operand.measure.unit;
  if (DimensionChecker(context, terms)
          .give(operand, Destination::of(owner, context.source))
          .isUnknown)
    return std::nullopt;
  return std::get<units::Conversion>(
             context.units.route(written, owner.type.unit))
      .apply(number);
}

std::optional<Scalar> checkLiteral(PlanContext &context, SyntaxNode value,
                                   LiteralUse use, const Declaration &owner) {
  struct Wording {
    DiagnosticKind kind;
    std::string_view noun, any, specific;
  };
  static constexpr Wording wordings[] = {
      {diag::invalidDefault, "default", "a default", "the default"},
      {diag::invalidRange, "end", "an end of a range", "an end of the range"},
      {diag::invalidTable, "cell", "a cell", "a cell"}};
  const Wording &wording = wordings[static_cast<int>(use)];
  ValueType type = owner.type.base;
  auto refuse = [&](std::string message) {
    context.report(wording.kind, value.range(), std::move(message));
    return std::nullopt;
  };
  auto mustBe = [&](std::string_view what) {
    bool isVowel = isNumber(type);
    return refuse(
        concat(wording.specific, isVowel ? " of an `" : " of a `", nameOf(type),
               use == LiteralUse::Cell ? "` column" : "`", " must be ", what));
  };

  bool isNegative = value.is("unary_expression");
  SyntaxNode written = isNegative ? value.field("operand") : value;
  bool hasUnit = written.is("quantity");
  SyntaxNode literal = hasUnit ? written.field("value") : written;
  if (!literal.is("number") &&
      (isNegative || (!literal.is("string") && !literal.is("boolean"))))
    return refuse(concat(wording.any, " must be a literal, not an expression"));

  if (type == ValueType::Str && literal.is("string"))
    return checkString(context, literal);
  if (type == ValueType::Bool && literal.is("boolean"))
    return literal.text() == "true";
  if (type == ValueType::Str)
    return mustBe("a string");
  if (type == ValueType::Bool)
    return mustBe("`true` or `false`");
  if (!literal.is("number"))
    return mustBe("a number");

  size_t errors = context.diagnostics.errorCount();
  double number = checkNumber(context, literal);
  if (context.diagnostics.errorCount() > errors)
    return std::nullopt;
  if (type == ValueType::I64) {
    auto whole =
        plan::parseWhole(concat(isNegative ? "-" : "", literal.text()));
    if (whole && !hasUnit)
      return *whole;
    return mustBe(hasUnit ? "a whole number with no unit"
                          : "a whole number in its range");
  }
  std::optional<double> result = isNegative ? -number : number;
  if (hasUnit && !(result = convertLiteral(context, *result, written, owner)))
    return std::nullopt;
  if (std::isinf(type == ValueType::F32 ? static_cast<float>(*result)
                                        : *result))
    return refuse(concat("this ", wording.noun, " is too large for an `",
                         nameOf(type), '`'));
  return *result;
}

} // namespace toolc::qomn
