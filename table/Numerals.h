// Numbers as spreadsheets write them: `1,234.5`, `1.234,5`, `1E+03`, `75%`.

#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace toolc::table {

/// As `trim`, but also strips the thin and the invisible spaces of typesetters.
std::string_view trimSpaces(std::string_view text);

/// A cell's number, with no digit lost, so that `7%` reads as `0.07` does.
struct Numeral {
  /// As `parseDecimal` takes it. A percentage gives its fraction.
  std::string value() const { return scaled(isPercent ? -2 : 0); }
  /// The same, but `7%` gives 7.
  std::string asWritten() const { return scaled(0); }
  std::string scaled(int powerOfTen) const;

  /// With any sign and point, and no grouping.
  std::string digits;
  int exponent = 0;
  bool isPercent = false;
};

/// Gives nothing unless `cell` is a number with this decimal mark.
std::optional<Numeral> parseNumeral(std::string_view cell, char decimalMark);

/// A quick way with a number as programs write it, such as `-12.5` or `1e-07`.
/// Gives nothing for any other cell, or for a number that no double holds.
std::optional<double> parsePlainNumber(std::string_view cell, char decimalMark);

/// Gives `6.5` for 0.065, by moving the point of its shortest digits.
std::string percentageOf(double fraction);

/// A cell such as `1 234,5 mm`, cut where its number ends.
struct CellParts {
  std::string_view number, unit;
};

/// The cut is the same with either decimal mark. A `%` stays with its number.
CellParts splitUnit(std::string_view cell);

/// `true` or `false`, if `cell` is a word for one of them, such as `Yes`.
std::optional<std::string> plainBoolean(std::string_view cell);

/// What one cell says about its file's decimal mark.
enum class Evidence : unsigned char {
  None,
  Point,
  Comma,
  /// It is one number with either mark, as `1.234` and `1,234` are.
  UnclearPoint,
  UnclearComma,
};

Evidence evidenceOf(std::string_view cell);

inline bool isUnclear(Evidence evidence) {
  return evidence == Evidence::UnclearPoint ||
         evidence == Evidence::UnclearComma;
}

} // namespace toolc::table
