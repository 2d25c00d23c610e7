#include "table/Numerals.h"

#include "runtime/support/Folding.h"
#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <array>
#include <charconv>

namespace toolc::table {

using llvm::StringRef;

std::string_view trimSpaces(std::string_view text) {
  StringRef rest = trim(text);
  for (size_t before = 0;
       rest.size() != before && !rest.empty() &&
       !(llvm::isASCII(rest.front()) && llvm::isASCII(rest.back()));) {
    before = rest.size();
    for (StringRef space : {"\u2002", "\u2003", "\u2007", "\u2009", "\u200B",
                            "\u200E", "\u202F", "\u3000", "\uFEFF"}) {
      rest.consume_front(space);
      rest.consume_back(space);
    }
    rest = trim(rest);
  }
  return {rest.data(), rest.size()};
}

static StringRef takeDigits(StringRef &text) {
  StringRef digits = text.take_while(llvm::isDigit);
  text = text.drop_front(digits.size());
  return digits;
}

/// Appends a whole number, whose digits may be grouped as in `1,234,567` or, in
/// India, `12,34,567`.
static bool readGroups(StringRef &text, char decimalMark, std::string &out) {
  StringRef group = takeDigits(text);
  out += group;
  if (group.empty() || group.size() > 3 || group[0] == '0' || text.empty() ||
      text[0] == decimalMark)
    return true;
  for (StringRef mark : {decimalMark == '.' ? "," : ".", " ", "\u00A0",
                         "\u2009", "\u202F", "'", "’"}) {
    if (!text.starts_with(mark) || text.size() == mark.size() ||
        !llvm::isDigit(text[mark.size()]))
      continue;
    while (text.consume_front(mark)) {
      out += group = takeDigits(text);
      if (group.size() != 2 && group.size() != 3)
        return false;
    }
    return group.size() == 3;
  }
  return true;
}

std::string Numeral::scaled(int powerOfTen) const {
  int64_t power = int64_t{exponent} + powerOfTen;
  return exponent == 0 && powerOfTen == 0
             ? digits
             : concat(digits, 'e', std::to_string(power));
}

std::optional<Numeral> parseNumeral(std::string_view cell, char decimalMark) {
  StringRef text = trim(cell);
  bool isPercent = text.consume_back("%");
  text = trim(text);
  text.consume_back("\u202F");
  std::string plain =
      text.consume_front("-") || text.consume_front("−") ? "-" : "";
  if (plain.empty())
    text.consume_front("+");
  if (!readGroups(text, decimalMark, plain))
    return std::nullopt;
  if (text.consume_front({&decimalMark, 1}))
    (plain += '.') += takeDigits(text);

  int exponent = 0;
  if (text.consume_front_insensitive("e")) {
    if (!text.starts_with("+-"))
      text.consume_front("+");
    if (text.consumeInteger(10, exponent))
      return std::nullopt;
  }
  if (!text.empty() || llvm::none_of(plain, llvm::isDigit))
    return std::nullopt;
  return Numeral{std::move(plain), exponent, isPercent};
}

std::optional<double> parsePlainNumber(std::string_view cell,
                                       char decimalMark) {
  bool isNegative = cell.starts_with('-');
  cell.remove_prefix(isNegative);
  if (std::optional<double> number = parseShortDecimal(cell, decimalMark))
    return isNegative ? -*number : *number;

  std::array<char, longestNumber> digits;
  if (cell.empty() || cell.size() > digits.size() ||
      !llvm::isDigit(cell.front()) || !llvm::isDigit(cell.back()))
    return std::nullopt;
  // With a decimal comma, a point is no part of a plain number.
  char *end = llvm::transform(cell, digits.data(), [&](char c) {
    return c == decimalMark ? '.' : c == '.' ? ' ' : c;
  });
  double number = 0;
  auto [last, error] = std::from_chars(digits.data(), end, number);
  if (error != std::errc() || last != end)
    return std::nullopt;
  return isNegative ? -number : number;
}

std::string percentageOf(double fraction) {
  std::string digits = formatShortest(fraction);
  std::optional<Numeral> numeral = parseNumeral(digits, '.');
  return numeral ? formatShortest(*parseDecimal(numeral->scaled(2))) : digits;
}

CellParts splitUnit(std::string_view cell) {
  StringRef text = trim(cell), rest = text;
  for (size_t before = 0; rest.size() != before;) {
    before = rest.size();
    rest = rest.ltrim("0123456789.,'+- ");
    for (StringRef part : {"\u00A0", "\u2009", "\u202F", "’", "−"})
      rest.consume_front(part);
    if (StringRef power = rest; power.consume_front_insensitive("e") &&
                                !takeDigits(power = power.ltrim("+-")).empty())
      rest = power;
  }
  if (rest.empty() || rest == "%")
    return {text, {}};
  size_t end = text.size() - rest.size();
  // The 1 of `50 1/min` belongs to the unit.
  if (rest.starts_with("/") && text.take_front(end).ends_with(" 1"))
    --end;
  return {text.take_front(end), text.drop_front(end)};
}

std::optional<std::string> plainBoolean(std::string_view cell) {
  std::string word = toLower(toPlainLetters(trimSpaces(cell)));
  if (llvm::is_contained({"true", "verdadero", "verdadeiro", "wahr", "vrai",
                          "vero", "yes", "y", "si", "sim", "ja", "oui", "✓",
                          "✔", "☑"},
                         word))
    return "true";
  if (llvm::is_contained({"false", "falso", "falsch", "faux", "no", "n", "nao",
                          "nein", "nee", "non", "☐"},
                         word))
    return "false";
  return std::nullopt;
}

Evidence evidenceOf(std::string_view cell) {
  size_t mark = cell.find_first_of(".,");
  if (mark == std::string_view::npos)
    return Evidence::None;
  bool point = parseNumeral(cell, '.').has_value(),
       comma = parseNumeral(cell, ',').has_value();
  if (point && comma)
    return cell[mark] == '.' ? Evidence::UnclearPoint : Evidence::UnclearComma;
  return point ? Evidence::Point : comma ? Evidence::Comma : Evidence::None;
}

} // namespace toolc::table
