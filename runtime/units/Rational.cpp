#include "runtime/units/Rational.h"

#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"
#include "runtime/units/Scale.h"

#include <numeric>

namespace toolc::units {

std::optional<Rational> Rational::of(int64_t numerator, int64_t denominator) {
  if (denominator == 0 || numerator == INT64_MIN || denominator == INT64_MIN)
    return std::nullopt;
  int64_t common =
      std::gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
  numerator /= common;
  denominator /= common;
  if (std::abs(numerator) > INT32_MAX || denominator > INT32_MAX)
    return std::nullopt;
  Rational result(static_cast<int32_t>(numerator));
  result.bottom = static_cast<int32_t>(denominator);
  return result;
}

std::optional<Rational> add(Rational a, Rational b) {
  return Rational::of(int64_t{a.numerator()} * b.denominator() +
                          int64_t{b.numerator()} * a.denominator(),
                      int64_t{a.denominator()} * b.denominator());
}

std::optional<Rational> multiply(Rational a, Rational b) {
  return Rational::of(int64_t{a.numerator()} * b.numerator(),
                      int64_t{a.denominator()} * b.denominator());
}

std::optional<Rational> divide(Rational a, Rational b) {
  return Rational::of(int64_t{a.numerator()} * b.denominator(),
                      int64_t{a.denominator()} * b.numerator());
}

Rational negate(Rational a) {
  return Rational::of(-int64_t{a.numerator()}, a.denominator())
      .value_or(INT32_MAX);
}

std::optional<Rational> parseRational(std::string_view decimal) {
  bool isNegative = decimal.starts_with('-');
  decimal.remove_prefix(isNegative || decimal.starts_with('+'));
  std::optional<Decimal> parts = splitDecimal(decimal);
  if (!parts)
    return std::nullopt;
  int64_t numerator = parts->digits, denominator = 1;
  int64_t &scaled = parts->tens < 0 ? denominator : numerator;
  for (int64_t left = std::abs(parts->tens); left > 0; --left)
    if (__builtin_mul_overflow(scaled, 10, &scaled))
      return std::nullopt;
  return Rational::of(isNegative ? -numerator : numerator, denominator);
}

std::string formatExponent(Rational exponent) {
  std::string decimal = formatShortest(exponent.toDouble());
  if (decimal.find('e') == std::string::npos &&
      parseRational(decimal) == exponent)
    return decimal;
  return concat('(', std::to_string(exponent.numerator()), '/',
                std::to_string(exponent.denominator()), ')');
}

} // namespace toolc::units
