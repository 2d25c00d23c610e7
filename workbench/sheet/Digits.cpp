#include "workbench/sheet/Digits.h"

#include "runtime/math/Math.h"
#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <cmath>

namespace toolc::workbench {

std::optional<double> numberOf(const Figure &figure) {
  if (const auto *whole = std::get_if<int64_t>(&figure.value))
    return static_cast<double>(*whole);
  const auto *number = std::get_if<double>(&figure.value);
  return number ? std::optional(*number) : std::nullopt;
}

static bool isFinite(const Figure &figure) {
  return std::isfinite(numberOf(figure).value_or(NAN));
}

/// A number with more digits than this before its point gets a power of ten.
static constexpr size_t longestWhole = 7;

/// Gives `1.000` for `1`, so that it does not look exact.
static std::string withLastZeros(llvm::StringRef rounded, size_t digits) {
  auto [number, exponent] = rounded.split('e');
  size_t shown = llvm::count_if(number.ltrim("-0."), llvm::isDigit);
  if (shown >= digits)
    return rounded.str();
  return concat(number, number.contains('.') ? "" : ".",
                std::string(digits - shown, '0'), exponent.empty() ? "" : "e",
                exponent);
}

std::string roundForSheet(const Figure &figure, Precision precision) {
  const auto *number = std::get_if<double>(&figure.value);
  if (!number || figure.isWritten || !std::isfinite(*number))
    return plan::formatScalar(figure.value);
  if (precision.kind == Precision::Kind::Digits &&
      *number == std::floor(*number) &&
      std::abs(*number) < toolc_pow(10, longestWhole))
    return formatShortest(*number + 0.0);
  std::string text = precision.format(*number);
  double lost = parseDecimal(text).value_or(NAN) - *number;
  if (precision.kind == Precision::Kind::Decimals || lost == 0 ||
      isRoundingError(lost, std::abs(*number)))
    return text;
  return withLastZeros(text, precision.count);
}

NumberParts splitNumber(std::string_view rounded) {
  auto [digits, exponent] = llvm::StringRef(rounded).split('e');
  bool isNegative = digits.consume_front("-");
  exponent.consume_front("+");
  if (int power = 0; llvm::to_integer(exponent, power, 10))
    return {isNegative, digits.str(), power};
  llvm::StringRef figures = digits.rtrim('0');
  if (digits.size() <= longestWhole || digits.contains('.') ||
      digits.size() - figures.size() < 4)
    return {isNegative, digits.str()};
  return {isNegative,
          concat(figures.front(), figures.size() > 1 ? "." : "",
                 figures.drop_front()),
          static_cast<int>(digits.size()) - 1};
}

std::string unitAfterNumber(std::string_view unit) {
  llvm::StringRef divisor = unit;
  if (!divisor.consume_front("1/"))
    return std::string(unit);
  return llvm::all_of(divisor, llvm::isAlpha) ? concat(divisor, "⁻¹")
                                              : concat('/', divisor);
}

std::string displayWhole(const Figure &figure, Precision precision) {
  std::string text = roundForSheet(figure, precision);
  if (isFinite(figure))
    if (NumberParts parts = splitNumber(text); parts.power)
      text = concat(parts.isNegative ? "-" : "", parts.digits, " × 10",
                    printUnit('^' + std::to_string(*parts.power)));
  return concat(text, figure.unit.empty() || figure.unit == "°" ? "" : " ",
                unitAfterNumber(figure.unit));
}

/// The number that a reader sees.
static double shownValue(const Figure &figure, Precision precision) {
  return parseDecimal(roundForSheet(figure, precision)).value_or(NAN);
}

/// The coarsest precision, from `usual` on, that `suits`.
template <typename Predicate>
static Precision refine(Precision usual, const Predicate &suits) {
  const int64_t last = usual.count + Precision::mostDigits;
  for (Precision finer = usual; finer.count <= last; ++finer.count)
    if (suits(finer))
      return finer;
  return {Precision::Kind::Digits, Precision::mostDigits};
}

Precision digitsToCompare(const Figure &left, const Figure &right,
                          bool mayLookEqual, Precision usual) {
  if (!isFinite(left) || !isFinite(right))
    return usual;
  auto order = *numberOf(left) <=> *numberOf(right);
  return refine(usual, [&](Precision precision) {
    auto shown = shownValue(left, precision) <=> shownValue(right, precision);
    return shown == order || (std::is_eq(shown) && mayLookEqual);
  });
}

Precision digitsToSubtract(const Figure &left, const Figure &right,
                           Precision usual) {
  if (!isFinite(left) || !isFinite(right) || left.unit != right.unit)
    return usual;
  double difference = *numberOf(left) - *numberOf(right);
  // The last digit may be off, as it may after any sum of rounded numbers.
  double unit = toolc_pow(10, -static_cast<double>(usual.count));
  double allowed = usual.kind == Precision::Kind::Digits
                       ? 20 * unit * std::abs(difference)
                       : std::min(unit, std::abs(difference) / 2);
  return refine(usual, [&](Precision precision) {
    return std::abs(shownValue(left, precision) - shownValue(right, precision) -
                    difference) <= allowed;
  });
}

Precision digitsToRound(const Figure &figure, double places, Precision usual) {
  if (!isFinite(figure) || !(std::abs(places) <= Precision::mostDigits))
    return usual;
  double value = *numberOf(figure);
  return refine(usual, [&](Precision precision) {
    double shown = shownValue(figure, precision);
    return std::floor(shown) == std::floor(value) &&
           std::ceil(shown) == std::ceil(value) &&
           toolc_round(shown, places) == toolc_round(value, places);
  });
}

bool isRoundingError(double difference, double scale) {
  // This is a few hundred units in the last place.
  constexpr double relativeError = 1e-13;
  return difference != 0 && std::isfinite(scale) &&
         std::abs(difference) <= relativeError * scale;
}

} // namespace toolc::workbench
