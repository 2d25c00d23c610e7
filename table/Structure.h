// Works out how wide a table is, and how it writes numbers, from its first
// rows.

#pragma once

#include "table/Amounts.h"
#include "table/Table.h"

#include <set>

namespace toolc::table {

struct Structure {
  /// Whether the table cannot go on past `amount`: its meaning turns on a
  /// decimal mark that nothing has settled, or that its own column disputes.
  bool isInDoubt(const Amount &amount, size_t column) const;

  /// A title for each column, which may be empty.
  std::vector<std::string> header;
  char decimalMark = '.';
  bool isMarkSettled = false;
  /// The columns in which most clear cells have the mark that the file has not.
  std::set<size_t> disputed;
};

/// `table` is past its `header`. Only the cells of `numberColumns` bear on the
/// decimal mark, unless the user has named it.
Structure findStructure(Table &table, std::vector<std::string> header,
                        std::span<const size_t> numberColumns,
                        std::optional<char> decimalMark);

} // namespace toolc::table
