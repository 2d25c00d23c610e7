#include "languages/qomn/PlanContext.h"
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

std::optional<Scalar> checkDefault(PlanContext &context, SyntaxNode value,
                                   ValueType type) {
  auto refuse = [&](std::string message) {
    context.report(diag::invalidDefault, value.range(), std::move(message));
    return std::nullopt;
  };
  bool isNegative = value.is("unary_expression");
  SyntaxNode literal = isNegative ? value.field("operand") : value;
  if (!literal.is("number") &&
      (isNegative || (!literal.is("string") && !literal.is("boolean"))))
    return refuse("a default must be a literal, not an expression");

  if (type == ValueType::Str && literal.is("string"))
    return checkString(context, literal);
  if (type == ValueType::Bool && literal.is("boolean"))
    return literal.text() == "true";
  if (type == ValueType::Str)
    return refuse("the default of a `str` must be a string");
  if (type == ValueType::Bool)
    return refuse("the default of a `bool` must be `true` or `false`");
  if (!literal.is("number"))
    return refuse(
        concat("the default of an `", nameOf(type), "` must be a number"));

  size_t errors = context.diagnostics.errorCount();
  double number = checkNumber(context, literal);
  if (context.diagnostics.errorCount() > errors)
    return std::nullopt;
  if (type == ValueType::I64) {
    if (auto whole =
            plan::parseWhole(concat(isNegative ? "-" : "", literal.text())))
      return *whole;
    return refuse(
        "the default of an `i64` must be a whole number in its range");
  }
  if (type == ValueType::F32 && std::isinf(static_cast<float>(number)))
    return refuse("this default is too large for an `f32`");
  return isNegative ? -number : number;
}

} // namespace toolc::qomn
