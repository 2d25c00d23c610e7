#include "table/xlsx/TypedText.h"

#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"
#include "table/Numerals.h"

#include <algorithm>
#include <cmath>

namespace toolc::table::xlsx {

/// A format is twice its number of decimals, and one more for a percentage.
static uint32_t formatOf(size_t decimals, bool isPercentage) {
  constexpr size_t mostDecimals = 15;
  return 2 * std::min(decimals, mostDecimals) + isPercentage;
}

std::string codeOfTypedText(uint32_t format) {
  return concat(format >= 2 ? "0." : "0", std::string(format / 2, '0'),
                format % 2 ? "%" : "");
}

/// `digits` is the number that `text` spells, with no sign and no grouping.
static bool mayBeCode(std::string_view text, std::string_view digits,
                      char decimalMark) {
  Evidence evidence = evidenceOf(text);
  size_t exponent = text.find_first_of("eE");
  return text.starts_with('+') || text.find(' ') != std::string_view::npos ||
         (digits.size() > 1 && digits[0] == '0' && digits[1] != '.') ||
         digits.ends_with('.') ||
         (exponent != std::string_view::npos &&
          text.find_first_of("+-", exponent) == std::string_view::npos) ||
         evidence == (decimalMark == '.' ? Evidence::UnclearComma
                                         : Evidence::UnclearPoint);
}

/// Whether a double would lose some of `digits`. Excel shows only 15 of an
/// integer's, and 17 are enough to spell any double.
static bool isTooLong(std::string_view digits) {
  if (digits.find('.') == std::string_view::npos)
    return digits.size() > 15;
  digits.remove_prefix(std::min(digits.find_first_not_of("0."), digits.size()));
  return digits.size() - std::ranges::count(digits, '.') > 17;
}

Cell typeText(std::string_view text, char decimalMark, bool isNumberExpected) {
  Cell asText{.text = text};
  std::string_view bare = trim(text);
  if (bare == "TRUE" || bare == "FALSE" || bare == "true" || bare == "false")
    return {.text = bare,
            .number = bare.size() == 4 ? 1.0 : 0.0,
            .kind = Cell::Kind::Boolean};
  // A currency or a unit would be lost.
  if (bare.find_first_not_of("0123456789.,+-eE% ") != std::string_view::npos ||
      bare.find_first_of("0123456789") == std::string_view::npos)
    return asText;
  std::optional<Numeral> numeral = parseNumeral(bare, decimalMark);
  if (!numeral)
    return asText;

  std::string_view digits = numeral->digits;
  digits.remove_prefix(digits.starts_with('-') || digits.starts_with('+'));
  size_t point = digits.find('.');
  bool isWhole = point == std::string_view::npos;
  std::optional<double> number = parseDecimal(numeral->value());
  if (!number || !std::isfinite(*number) ||
      (isTooLong(digits) && (isWhole || !isNumberExpected)) ||
      (!isNumberExpected && mayBeCode(bare, digits, decimalMark)))
    return asText;

  size_t decimals = isWhole ? 0 : digits.size() - point - 1;
  bool needsFormat =
      numeral->isPercent || (digits.ends_with('0') && numeral->exponent == 0);
  return {.text = bare,
          .number = *number,
          .format = needsFormat ? formatOf(decimals, numeral->isPercent) : 0,
          .kind =
              numeral->isPercent ? Cell::Kind::Percentage : Cell::Kind::Number};
}

} // namespace toolc::table::xlsx
