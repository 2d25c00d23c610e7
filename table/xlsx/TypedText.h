// Gives a cell of CSV the type that it should have in a workbook.

#pragma once

#include "table/Table.h"

namespace toolc::table::xlsx {

/// The number, percentage or boolean that `text` spells, or else the text.
///
/// Unless `isNumberExpected`, whatever may be a name or a code stays text, as
/// `007`, `12E3`, `+44 20 7946` and an integer of 16 digits do. A number's
/// format keeps any zeros at its end, so `1.10` is still shown so.
Cell typeText(std::string_view text, char decimalMark, bool isNumberExpected);

/// The code of a format that `typeText` gave.
std::string codeOfTypedText(uint32_t format);

} // namespace toolc::table::xlsx
