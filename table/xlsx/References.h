// The names of cells, such as `AB12`.

#pragma once

#include "table/xlsx/Limits.h"

#include <optional>
#include <string_view>

namespace toolc::table::xlsx {

struct Reference {
  /// Column A is 0, and the first row is 1.
  size_t column = 0;
  int64_t line = 0;
};

/// Gives nothing unless `name` is that of a cell. The cell may lie beyond
/// Excel's limits.
inline std::optional<Reference> parseReference(std::string_view name) {
  constexpr size_t longest = 12;
  if (name.size() > longest)
    return std::nullopt;
  size_t column = 0;
  int64_t line = 0;
  for (char c : name) {
    if (c >= '0' && c <= '9')
      line = line * 10 + (c - '0');
    else if (char letter = c | 0x20; letter >= 'a' && letter <= 'z' && !line)
      column = column * 26 + (letter - 'a' + 1);
    else if (c != '$')
      return std::nullopt;
  }
  if (column == 0 || line == 0)
    return std::nullopt;
  return Reference{column - 1, line};
}

constexpr size_t longestColumnName = 3;

/// Writes the letters of a column that is within Excel's limit, and returns
/// where they end.
inline char *writeColumnName(char *out, size_t column) {
  if (column >= 26)
    out = writeColumnName(out, column / 26 - 1);
  *out = static_cast<char>('A' + column % 26);
  return out + 1;
}

} // namespace toolc::table::xlsx
