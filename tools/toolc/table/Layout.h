// Works out how a table that someone saved is laid out, from its first rows.

#pragma once

#include "runtime/plan/Description.h"
#include "tools/toolc/table/Headers.h"
#include "tools/toolc/table/Numerals.h"
#include "tools/toolc/table/Records.h"
#include "tools/toolc/table/TextStream.h"

#include <set>

namespace toolc::table {

/// What the command line settles.
struct Overrides {
  std::optional<char> separator, decimalMark;
  ColumnTitles titles;
};

struct Layout {
  /// Whether the table cannot go on past `cell`: its meaning turns on a decimal
  /// mark that nothing has settled, or that its own column disputes.
  bool isInDoubt(std::string_view cell, size_t column) const;

  Dialect dialect;
  bool isMarkSettled = false;
  /// The columns in which most clear cells have the mark that the file has not.
  std::set<size_t> disputed;
  /// Whether the file starts with a line such as `sep=;`.
  bool declaresSeparator = false;
  std::vector<std::string> header;
  /// The column of each of the plan's parameters.
  std::vector<std::optional<size_t>> columns;
};

/// Leaves `stream` just after the header. Failures are reported through it.
std::optional<Layout> findLayout(TextStream &stream,
                                 const plan::Description &plan,
                                 const Overrides &overrides);

} // namespace toolc::table
