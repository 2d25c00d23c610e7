// Works out how a table that someone saved is laid out, from its first rows.

#pragma once

#include "table/Headers.h"
#include "table/Numerals.h"
#include "table/Records.h"
#include "table/TextStream.h"

#include <set>

namespace toolc::table {

/// What the user has settled.
struct Overrides {
  std::optional<char> separator, decimalMark;
};

struct Structure {
  /// Whether the table cannot go on past `cell`: its meaning turns on a decimal
  /// mark that nothing has settled, or that its own column disputes.
  bool isInDoubt(std::string_view cell, size_t column) const;

  Punctuation punctuation;
  bool isMarkSettled = false;
  /// The columns in which most clear cells have the mark that the file has not.
  std::set<size_t> disputed;
  /// Whether the file starts with a line such as `sep=;`.
  bool declaresSeparator = false;
  std::vector<std::string> header;
  /// Where each wanted column is, if the table has it.
  std::vector<std::optional<size_t>> columns;
};

/// Leaves `stream` just after the header. Failures are reported through it.
std::optional<Structure> findStructure(TextStream &stream,
                                       std::span<const WantedColumn> wanted,
                                       const Overrides &overrides);

} // namespace toolc::table
