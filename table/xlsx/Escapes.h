// Text within a workbook. What XML cannot hold is spelt as a UTF-16 code unit,
// so a carriage return is `_x000D_`.

#pragma once

#include <string>
#include <string_view>

namespace toolc::table::xlsx {

/// Replaces the escapes that stand at or after `from`.
void unescape(std::string &text, size_t from = 0);

/// Appends `text` as the content of an element or of a quoted attribute. Bytes
/// that are not UTF-8 become U+FFFD.
void appendEscaped(std::string &xml, std::string_view text);

/// The length of `text` as Excel counts it, in UTF-16 code units.
size_t lengthInExcel(std::string_view text);

} // namespace toolc::table::xlsx
