// What the reader of a table finds that bears on more than one row.

#pragma once

#include "frontend/Diagnostics.h"
#include "languages/qomn/rows/InputTable.h"
#include "table/LineList.h"

#include <map>

namespace toolc::workbench {

struct Finding {
  enum class Kind : uint8_t {
    SkippedRow,
    /// A row that was run, though its label could be that of a total.
    DoubtfulTotal,
    /// A `-` that was read as zero, where it could have meant the default.
    DashForDefault,
    Uncalculated,
    /// A sum of money, in a currency that its job had not yet shown.
    Currency,
  };

  Kind kind;
  int64_t line;
  /// For what was found in a cell, the parameter that reads it.
  size_t parameter = 0;
  const table::Currency *currency = nullptr;
};

/// Takes a table's findings in the order of its rows, and reports them.
class Findings {
public:
  explicit Findings(qomn::InputTable &table)
      : table(table), currencies(table.wanted.size()) {}

  /// Returns false if the run must stop, having reported why through the table.
  bool add(const Finding &finding);
  void warn(Diagnostics &diagnostics) const;

private:
  bool addCurrency(const Finding &finding);

  qomn::InputTable &table;
  table::LineList skipped, doubtfulTotals, uncalculated;
  /// These are by parameter.
  std::map<size_t, table::LineList> dashes;
  std::vector<std::vector<const table::Currency *>> currencies;
};

} // namespace toolc::workbench
