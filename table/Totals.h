#pragma once

#include <cstdint>
#include <string_view>

namespace toolc::table {

/// How surely a label says that its row is a total.
enum class TotalLabel : uint8_t {
  None,
  /// It could as well name a thing, as `Total station feed` does.
  Doubtful,
  /// Such as `Total level 1` or `North Total`.
  Qualified,
  /// Such as `Total`, `Grand total:` or `Summe`.
  Bare,
};

TotalLabel readTotalLabel(std::string_view label);

/// Whether `cell` opens a note, as `Notes:` and `* peak values` do.
bool opensNote(std::string_view cell);

} // namespace toolc::table
