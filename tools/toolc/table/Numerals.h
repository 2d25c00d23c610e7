// Numbers as spreadsheets write them: `1,234.5`, `1.234,5`, `1E+03`, `75%`.

#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace toolc::table {

/// The same number as `parseDecimal` takes it, if `cell` is a number with this
/// decimal mark. No digit is lost, so `7%` reads as `0.07` does.
std::optional<std::string> plainNumeral(std::string_view cell,
                                        char decimalMark);

/// `true` or `false`, if `cell` is a spreadsheet's word for one of them.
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

} // namespace toolc::table
