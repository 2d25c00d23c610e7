// Works out how a table that someone saved is laid out, from its first rows.

#pragma once

#include "table/Headers.h"
#include "table/Numerals.h"

#include <set>

namespace toolc::table {

struct Structure {
  /// Whether the table cannot go on past `cell`: its meaning turns on a decimal
  /// mark that nothing has settled, or that its own column disputes.
  bool isInDoubt(std::string_view cell, size_t column) const;

  char decimalMark = '.';
  bool isMarkSettled = false;
  /// The columns in which most clear cells have the mark that the file has not.
  std::set<size_t> disputed;
  int64_t headerLine = 1;
  std::vector<std::string> header;
  /// Where each wanted column is, if the table has it.
  std::vector<std::optional<size_t>> columns;
};

/// Drops the rows of `table` up to its header. Failures are reported through
/// it. `decimalMark` is the one that the user has named, if any.
std::optional<Structure> findStructure(Table &table,
                                       std::span<const WantedColumn> wanted,
                                       std::optional<char> decimalMark);

} // namespace toolc::table
