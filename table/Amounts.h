// Numbers with what people write around them: `($1,200.00)`, `12,50 €`,
// `12.5 L/s`, `2 1/2"`, `5'-6"`.

#pragma once

#include "table/Currencies.h"
#include "table/Numerals.h"

namespace toolc::table {

/// A cell in parts, which are the same with either decimal mark.
struct Amount {
  /// Whether it is the dash that accounts show for zero.
  bool isDash() const { return digits.empty(); }
  /// Gives nothing unless `digits` is a number with this decimal mark, or a
  /// fraction that could not well be a date.
  std::optional<Numeral> numeral(char decimalMark) const;

  /// With no sign. Not yet known to be a number.
  std::string_view digits;
  /// Not yet known to be a unit.
  std::string_view unit;
  /// Those of `5' 6"`, whose `digits` are then the inches.
  int feet = 0;
  const Currency *currency = nullptr;
  bool isCurrencyFirst = false, isNegative = false, isPercent = false;
};

/// Gives nothing unless `cell` has a number at its start, but for a sign, a
/// currency or a bracket.
std::optional<Amount> splitAmount(std::string_view cell);

/// Whether `cell` is only dashes and spaces, with at least one dash.
bool isDashes(std::string_view cell);

/// Whether `cell` is what a spreadsheet shows for an error, such as `#N/A`.
bool isErrorText(std::string_view cell);

} // namespace toolc::table
